using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>Holds any splitter's folds to the rules that every score relies on.</summary>
internal sealed class SplitCheck(Splitter splitter, StimulusSet stimuli)
{
    /// <summary>Leaving one more out for ridge's penalty must leave a variance.</summary>
    private const int FewestTraining = 3;

    private readonly int[][] _members = Partition.Members(stimuli.Groups);

    public void Check(Split[] splits)
    {
        if (splits.Length == 0)
        {
            throw new InputException($"The splitter {splitter} gives no folds for these {stimuli.Count} stimuli.");
        }

        foreach (var (fold, split) in splits.Index())
        {
            if (Fault(split) is { } fault)
            {
                throw new InputException($"Fold {fold + 1} of the splitter {splitter} {fault}");
            }
        }
    }

    private string? Fault(Split split)
    {
        if (split.HeldOut.Concat(split.Training ?? []).Any(row => row < 0 || row >= stimuli.Count))
        {
            return $"has a row outside 0 to {stimuli.Count - 1}.";
        }

        if (split.HeldOut.All(row => stimuli.Groups[row] == stimuli.Groups[split.HeldOut[0]]))
        {
            return "holds out fewer than two stimuli of different groups, so it has no pair to score.";
        }

        if ((split.Training?.Length ?? stimuli.Count - split.HeldOut.Length) < FewestTraining)
        {
            return $"leaves fewer than {FewestTraining} of the {stimuli.Count} stimuli to learn from. Hold out fewer at a time.";
        }

        return Leak(split);
    }

    private string? Leak(Split split)
    {
        foreach (var heldOut in split.HeldOut.DistinctBy(row => stimuli.Groups[row]))
        {
            foreach (var member in _members[stimuli.Groups[heldOut]].Where(member => LearnsFrom(split, member)))
            {
                if (split.HeldOut.Contains(member))
                {
                    return $"both learns from '{stimuli.Names[member]}' and holds it out.";
                }

                return $"holds out '{stimuli.Names[heldOut]}' and learns from '{stimuli.Names[member]}', which is in the same " +
                    "group. A group must stay on one side of every split, and so within one category.";
            }
        }

        return null;
    }

    private static bool LearnsFrom(Split split, int row)
    {
        if (split.Training is null)
        {
            return Array.BinarySearch(split.HeldOut, row) < 0;
        }

        return Array.BinarySearch(split.Training, row) >= 0;
    }
}
