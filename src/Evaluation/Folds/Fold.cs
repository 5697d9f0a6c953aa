using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>The stimuli that a fit learns from, and those that it must predict. Some may be in neither list.</summary>
/// <param name="Stimuli">The study's number of stimuli.</param>
/// <param name="Training">Ascending.</param>
/// <param name="HeldOut">Ascending.</param>
/// <param name="ScoredPairs">The pairs to tell apart, as places in <paramref name="HeldOut"/>.</param>
internal sealed record Fold(int Stimuli, int[] Training, int[] HeldOut, Pair[] ScoredPairs)
{
    /// <summary>The fold's place among the splitter's, from 0. Null for a fit that belongs to no splitter.</summary>
    public int? Number { get; init; }

    /// <summary>Every stimulus that the fit does not learn from, ascending.</summary>
    public int[] Unseen => Training.Length + HeldOut.Length == Stimuli ? HeldOut : Others(Stimuli, Training);

    /// <summary>A fold that learns from all other stimuli, and scores every held-out pair.</summary>
    public static Fold Without(int stimuli, params int[] heldOut) =>
        new(stimuli, Others(stimuli, heldOut), heldOut, [.. Pair.Below(heldOut.Length)]);

    public static int[] Others(int stimuli, int[] some)
    {
        var isTaken = new bool[stimuli];
        foreach (var stimulus in some)
        {
            isTaken[stimulus] = true;
        }

        return [.. Enumerable.Range(0, stimuli).Where(stimulus => !isTaken[stimulus])];
    }
}
