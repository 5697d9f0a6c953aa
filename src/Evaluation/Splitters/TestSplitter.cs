using NeuroBasis.Evaluation.Folds;

namespace NeuroBasis.Evaluation.Splitters;

/// <summary>Holds out one fixed set of stimuli.</summary>
/// <param name="listed">Their names, as the user typed them.</param>
/// <param name="origin">What messages call the list.</param>
internal sealed class TestSplitter(IEnumerable<string> listed, string origin = "The test set") : Splitter
{
    public IReadOnlyList<string> Listed { get; } = [.. listed.Distinct().Order(StringComparer.Ordinal)];

    public override string Name => "test set";

    public override string Sentence => "A fixed test set was held out once, and the pairs within it were scored.";

    internal override string HeldOutPhrase => "the test set";

    public override IEnumerable<Split> Split(StimulusSet stimuli, int seed)
    {
        var heldOut = HeldOut(stimuli);
        if (heldOut.Count == stimuli.Count)
        {
            throw new InputException(
                $"{origin} holds out all {stimuli.Count} stimuli, which leaves none to learn from. List the test stimuli alone.");
        }

        var groups = heldOut.DistinctBy(row => stimuli.Groups[row]).Count();
        if (groups < 2)
        {
            var content = groups == 0 ? "is empty" : "has only one stimulus, or one group of them";
            throw new InputException($"{origin} {content}. List at least two stimuli, so that there is a pair to tell apart.");
        }

        return [new Split(heldOut)];
    }

    internal override IEnumerable<(string Name, string Value)> Settings(FoldSet folds) =>
        [("test", $"{folds.HeldOut(0).Length} stimuli ({folds.Fingerprint()})")];

    internal override IReadOnlyList<int> Strata(StimulusSet stimuli)
    {
        var strata = new int[stimuli.Count];
        foreach (var row in HeldOut(stimuli))
        {
            strata[row] = 1;
        }

        return strata;
    }

    internal override IEnumerable<string> Warnings(StimulusSet stimuli)
    {
        var twins = HeldOut(stimuli).Except(Rows(stimuli)).Select(row => stimuli.Names[row]).ToList();
        if (twins.Count > 0)
        {
            yield return $"{origin} splits groups of stimuli, which must stay together. So {twins.Count} more are held out " +
                $"and scored: {stimuli.NameRules.List(twins, [])}.";
        }
    }

    internal override Splitter ForHalf(StimulusSet half) =>
        new TestSplitter(Listed.Intersect(half.Names, half.NameRules.Comparer), origin);

    private protected override bool HasSameStimuli(Splitter other) =>
        other is TestSplitter test && Listed.SequenceEqual(test.Listed);

    private List<int> Rows(StimulusSet stimuli)
    {
        var rules = stimuli.NameRules;
        var unknown = Listed.Except(stimuli.Names, rules.Comparer).ToList();
        if (unknown.Count > 0)
        {
            throw new InputException(
                $"{origin} names stimuli that the study does not have: {rules.List(unknown, stimuli.Names)}. " +
                "Correct them, or take them off the list.");
        }

        var wanted = Listed.ToHashSet(rules.Comparer);
        return [.. Enumerable.Range(0, stimuli.Count).Where(row => wanted.Contains(stimuli.Names[row]))];
    }

    private List<int> HeldOut(StimulusSet stimuli)
    {
        var groups = Rows(stimuli).Select(row => stimuli.Groups[row]).ToHashSet();
        return [.. Enumerable.Range(0, stimuli.Count).Where(row => groups.Contains(stimuli.Groups[row]))];
    }
}
