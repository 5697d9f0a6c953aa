using NeuroBasis.Data.Brains.Runs;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Reads a recording into a study's participant. Presentations of other stimuli are ignored.</summary>
/// <param name="name">The participant.</param>
/// <param name="stimuli">The study's stimuli.</param>
/// <param name="warn">Hears the recording's warnings too.</param>
/// <param name="onProgress">Hears the share of the current pass over the files that is done.</param>
internal sealed class ParticipantBuilder(
    string name, IReadOnlyList<string> stimuli, Action<string> warn, Action<double>? onProgress = null)
{
    /// <summary>The averages are one array.</summary>
    public const long MostAverages = 2_000_000_000;

    private const double LargeRunShare = 0.25;
    private const int FewestVoxelsOfAnImage = 100;

    public Participant Build(Recording recording)
    {
        recording.Warnings.ToList().ForEach(Warn);
        while (true)
        {
            var pass = new TrialPass(recording, new TrialOrder(recording, stimuli), onProgress);
            if (TryBuild(pass) is { } participant)
            {
                return participant;
            }

            recording = WithoutBlanks(pass);
        }
    }

    /// <summary>Null if an image proves to have no values, which would spoil every voxel.</summary>
    private Participant? TryBuild(TrialPass pass)
    {
        var (recording, voxels) = (pass.Recording, pass.Recording.Voxels());
        var (count, missing) = (voxels.Length, 0);
        if (Background.IsWorthFinding(recording, voxels))
        {
            var range = new VoxelRange(count);
            if (!pass.Read(voxels, part => range.Add(part.Start, part.Values.Span)))
            {
                return null;
            }

            missing = Enumerable.Range(0, count).Count(voxel => !range.IsFinite(voxel));
            voxels = [.. voxels.Where((_, voxel) => range.IsUsable(voxel))];
            CheckUsable(recording, count, voxels.Length, missing);
        }

        Limits.Require((long)stimuli.Count * voxels.Length, MostAverages, recording.Origin, "stimuli times voxels");
        var (averager, offsets) = (new Averager(pass.Order, voxels.Length), new RunOffsets(recording.Trials, voxels.Length));
        if (!pass.Read(voxels, averager.Add, offsets.Add))
        {
            return null;
        }

        var kept = averager.Average();
        missing += Enumerable.Range(0, voxels.Length).Count(voxel => !averager.Range.IsFinite(voxel));
        if (CheckUsable(recording, count, kept.Length, missing) is var causes && kept.Length < count)
        {
            Warn($"dropped {count - kept.Length} of {count} voxels ({causes}).");
        }

        var participant = recording.Locate(averager.Finish(name, kept), Array.ConvertAll(kept, voxel => voxels[voxel]));
        WarnOfDoubts(participant, pass, offsets.Share());
        return participant;
    }

    private static string CheckUsable(Recording recording, int count, int usable, int missing)
    {
        var causes = $"{missing} with a missing or infinite value, {count - missing - usable} constant";
        return usable > 0
            ? causes
            : throw new InputException($"{recording.Origin}: none of its {count} voxels can be used ({causes}).");
    }

    private Recording WithoutBlanks(TrialPass pass)
    {
        var (recording, blank) = (pass.Recording, pass.Blank().ToHashSet());
        string Described(int trial) => $"{trial + 1} ({Names.Quote(recording.Trials[trial].Stimulus)})";
        var lost = blank.GroupBy(trial => pass.Order.StimulusOf[trial])
            .FirstOrDefault(trials => trials.Count() == pass.Order.Counts[trials.Key]);
        if (lost is not null)
        {
            throw new InputException(
                $"{recording.Origin}: presentation {Described(lost.First())} has no values at all, " +
                "and no other image shows that stimulus. Leave it out with --ignore-events, or remove it from the file.");
        }

        var listed = Names.List(blank.Order().Select(Described), text => text);
        Warn($"these presentations have no values at all, and were left out: {listed}.");
        return recording with { Trials = [.. recording.Trials.Where((_, trial) => !blank.Contains(trial))] };
    }

    private void WarnOfDoubts(Participant participant, TrialPass pass, double runShare)
    {
        var recording = pass.Recording;
        if (pass.Order.Warning(stimuli) is { } unequal)
        {
            Warn(unequal);
        }

        if (participant.VoxelCount >= FewestVoxelsOfAnImage && pass.AllZero().ToList() is [_, ..] zeros)
        {
            Warn($"{zeros.Count} images are zero in every voxel, as for a condition without trials, and were used as they are: " +
                $"{Names.List(zeros.Select(trial => recording.Trials[trial].Stimulus))}. Name them n/a to leave them out.");
        }

        if (RepeatAgreement.IsLacking(participant))
        {
            Warn("repeats of a stimulus agree no better than images of different stimuli. Check that the names are in the " +
                "images' order; if they are, these voxels may carry no signal.");
        }

        var isNested = RunDesign.Blocks(recording.Trials, stimuli) is not null;
        if (recording.Normalization == RunNormalization.None && runShare > LargeRunShare)
        {
            Warn($"offsets between runs make up {(int)Math.Round(100 * runShare)}% of a typical voxel's variance. " + (isNested
                ? "Stimuli are nested in runs, so --normalize-runs would remove real differences too, and bias accuracy downward."
                : "Consider --normalize-runs zscore."));
        }
        else if (recording.Normalization != RunNormalization.None && isNested)
        {
            Warn("stimuli are nested in runs, so --normalize-runs removes real differences too, and biases accuracy downward.");
        }
    }

    private void Warn(string warning) => warn($"{name}: {warning}");
}
