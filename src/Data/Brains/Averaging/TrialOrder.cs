using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Which of a study's stimuli each trial showed, and for the how-manieth time.</summary>
internal sealed class TrialOrder
{
    public TrialOrder(Recording recording, IReadOnlyList<string> stimuli)
    {
        var numbers = stimuli.Index().ToDictionary(stimulus => stimulus.Item, stimulus => stimulus.Index, Names.Comparer);
        StimulusOf = [.. recording.Trials.Select(trial => numbers.GetValueOrDefault(trial.Stimulus, -1))];
        Counts = new int[stimuli.Count];
        RoundOf = Array.ConvertAll(StimulusOf, stimulus => stimulus < 0 ? -1 : Counts[stimulus]++);
        if (stimuli.Where((_, stimulus) => Counts[stimulus] == 0).ToList() is [_, ..] missing)
        {
            var shown = recording.Trials.Select(trial => trial.Stimulus).Distinct();
            throw new InputException(
                $"{recording.Origin} has no image of {Names.List(missing, name => Names.WithNear(name, shown))}.");
        }

        int[] repeated = Array.FindAll(Counts, count => count > 1);
        var mostAreRepeated = 2 * repeated.Length > Counts.Length && repeated.Length >= Study.FewestStimuli;
        Rounds = mostAreRepeated || repeated.Length == Counts.Length ? repeated.Min() : 0;
        Unrepeated = Rounds == 0 ? [] : [.. Enumerable.Range(0, Counts.Length).Where(stimulus => Counts[stimulus] == 1)];
    }

    /// <summary>Per trial; -1 for a stimulus outside the study.</summary>
    public int[] StimulusOf { get; }

    /// <summary>Per trial, from zero.</summary>
    public int[] RoundOf { get; }

    /// <summary>Per stimulus, how often it was shown.</summary>
    public int[] Counts { get; }

    /// <summary>How many presentations of each stimulus are kept singly, for voxel reliability.</summary>
    public int Rounds { get; }

    /// <inheritdoc cref="Participant.Unrepeated"/>
    public int[] Unrepeated { get; }

    /// <summary>
    /// The memory that each voxel of the participant takes: means in double, and presentations in single precision.
    /// </summary>
    public long BytesPerVoxel => Counts.Length * (sizeof(double) + ((long)Rounds * sizeof(float)));

    /// <summary>What unequal counts mean for the results. Null if they are equal.</summary>
    public string? Warning(IReadOnlyList<string> stimuli) => Counts.Min() == Counts.Max()
        ? null
        : $"stimuli were shown {Counts.Min()} to {Counts.Max()} times. Averages use every presentation; voxel reliability " + (
            Rounds == 0 ? "needs two of most stimuli, so all voxels are used."
            : Unrepeated.Length == 0 ? $"uses the first {Rounds} of each stimulus."
            : $"leaves out {Names.List(Unrepeated.Select(stimulus => stimuli[stimulus]))}, " +
                $"and uses the first {Rounds} of the others.");
}
