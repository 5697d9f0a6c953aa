using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Splitters;

internal sealed class LeaveTwoOutSplitter : Splitter
{
    public override string Name => "leave-two-out";

    internal override string AdviceWhenSlow =>
        "Leave-two-out fits once for every pair of stimuli. --folds 10 fits ten times, and scores the pairs within each part.";

    public static Splitter? Parse(string name) => name == LeaveTwoOut.Name ? LeaveTwoOut : null;

    internal override string Sentence(int stimuli) => FormattableString.Invariant(
        $"Every pair of stimuli was held out in turn, in all {Measure(stimuli).Pairs:N0} leave-two-out folds.");

    internal override IReadOnlyList<int[]> Split(int stimuli, int seed) =>
        [.. Pair.Within([.. Enumerable.Range(0, stimuli)]).Select(pair => new[] { pair.A, pair.B })];

    internal override (int LargestPart, long Pairs) Measure(int stimuli) => (2, (long)stimuli * (stimuli - 1) / 2);

    internal override IEnumerable<int[]> Cover(int stimuli, int seed)
    {
        var half = (stimuli + 1) / 2;
        return Enumerable.Range(0, half).Select(first => new[] { first, (first + half) % stimuli }.Order().ToArray());
    }
}
