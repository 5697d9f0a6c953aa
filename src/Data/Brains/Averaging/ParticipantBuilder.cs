using NeuroBasis.Data.Brains.Listing;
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

    public Participant Build(Recording recording) => Read(recording).Participant;

    /// <summary>The participant, and the recording without the images that proved to hold no response.</summary>
    public (Participant Participant, Recording Recording) Read(Recording recording)
    {
        recording.Warnings.ToList().ForEach(Warn);
        while (true)
        {
            var pass = new TrialPass(recording, new TrialOrder(recording, stimuli), onProgress);
            if (TryBuild(pass) is { } participant)
            {
                return (participant, recording);
            }

            recording = WithoutEmptyImages(pass);
        }
    }

    /// <summary>Null if an image proves to hold no response, which would spoil every voxel.</summary>
    private Participant? TryBuild(TrialPass pass)
    {
        var recording = pass.Recording;
        var voxels = recording.Voxels();
        var count = voxels.Length;
        var missing = 0;
        voxels = Background.WithoutDust(recording, voxels, onProgress);
        CheckUsable(recording, count, voxels.Length, missing);
        if (Background.IsWorthFinding(recording, voxels))
        {
            var range = new VoxelRange(voxels.Length);
            if (!pass.Read(voxels, part => range.Add(part.Start, part.Values.Span)))
            {
                return null;
            }

            missing = Enumerable.Range(0, voxels.Length).Count(voxel => !range.IsFinite(voxel));
            voxels = [.. voxels.Where((_, voxel) => range.IsUsable(voxel))];
            CheckUsable(recording, count, voxels.Length, missing);
        }

        Limits.Require((long)stimuli.Count * voxels.Length, MostAverages, recording.Origin, "stimuli times voxels");
        var averager = new Averager(pass.Order, voxels.Length);
        var offsets = new RunOffsets(recording.Trials, voxels.Length);
        var stored = recording.Normalization == RunNormalization.None ? null : new VoxelRange(voxels.Length);
        if (!pass.Read(voxels, averager.Add, offsets.Add, stored))
        {
            return null;
        }

        var kept = averager.Average();
        var brain = recording.Space.TakesMask ? Background.WithoutTinyVoxels(kept, stored ?? averager.Range) : kept;
        if (brain.Length < kept.Length)
        {
            Warn($"{kept.Length - brain.Length} voxels stay below 1/10,000 of the largest value, and count as constant.");
            kept = brain;
        }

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

    private Recording WithoutEmptyImages(TrialPass pass)
    {
        var recording = pass.Recording;
        var empty = pass.Empty.Found();
        string Described(int trial) => $"{trial + 1} ({Names.Quote(recording.Trials[trial].Stimulus)})";
        string Fault(int trial) => empty[trial] == Reasons.Zeros ? "only zeros" : "no values at all";
        var lost = empty.Keys.GroupBy(trial => pass.Order.StimulusOf[trial])
            .FirstOrDefault(trials => trials.Key >= 0 && trials.Count() == pass.Order.Counts[trials.Key]);
        if (lost is not null)
        {
            throw new InputException(
                $"{recording.Origin}: presentation {Described(lost.First())} has {Fault(lost.First())}, " +
                "and no other image shows that stimulus. Leave it out with --ignore-events, or remove it from the file.");
        }

        foreach (var trials in empty.Keys.Order().GroupBy(Fault))
        {
            var listed = Names.List(trials.Select(Described), text => text);
            Warn($"these presentations have {trials.Key}, and were left out: {listed}.");
        }

        return recording.Without(empty);
    }

    private void WarnOfDoubts(Participant participant, TrialPass pass, double runShare)
    {
        var recording = pass.Recording;
        if (pass.Order.Warning(stimuli) is { } unequal)
        {
            Warn(unequal);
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
