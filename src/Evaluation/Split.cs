namespace NeuroBasis.Evaluation;

/// <summary>One fold of a <see cref="Splitter"/>, as rows of its <see cref="StimulusSet"/>.</summary>
/// <param name="heldOut">The stimuli to predict. They must belong to at least two groups.</param>
/// <param name="training">The stimuli to learn from. Null means all that are not held out.</param>
public sealed class Split(IEnumerable<int> heldOut, IEnumerable<int>? training = null)
{
    internal int[] HeldOut { get; } = Ascending(heldOut);

    internal int[]? Training { get; } = training is null ? null : Ascending(training);

    private static int[] Ascending(IEnumerable<int> rows) => [.. rows.Distinct().Order()];
}
