namespace NeuroBasis.Evaluation.Folds;

/// <summary>The two held-out stimuli, with <paramref name="A"/> before <paramref name="B"/>.</summary>
internal readonly record struct Fold(int A, int B);

internal static class LeaveTwoOut
{
    /// <summary>Every pair, ordered by its first stimulus and then its second.</summary>
    public static Fold[] Of(int stimuli) =>
        [.. Enumerable.Range(0, stimuli).SelectMany(a => Enumerable.Range(a + 1, stimuli - a - 1).Select(b => new Fold(a, b)))];
}
