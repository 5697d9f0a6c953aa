using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

internal enum Standing
{
    Untested,
    Behind,
    Undecided,
    Ahead,
}

/// <summary>The group basis against one control, with the tests that the run allows.</summary>
/// <param name="Pair">The group basis, and then the control.</param>
/// <param name="Difference">Its interval, if it has one, is over stimuli.</param>
internal sealed record ControlTest(PairedDifference Pair, Estimate Difference)
{
    private const double Level = 0.05;

    /// <summary>Across participants. Null where they are too few for any result to reach the 5% level.</summary>
    public double? PValue { get; } = SignFlip.SmallestPValue(Pair.Pairs.Count) <= Level ? Pair.PValue() : null;

    public Standing Standing => (PValue, Difference) switch
    {
        (null, { Low: null }) => Standing.Untested,
        ( > Level, _) or (_, { Low: <= 0, High: >= 0 }) => Standing.Undecided,
        _ => Difference.Value > 0 ? Standing.Ahead : Standing.Behind,
    };
}

internal sealed record Verdict(ControlTest Test, string Text);

/// <summary>A plain answer to the question that each control asks.</summary>
internal static class Verdicts
{
    /// <summary>A basis is set against the transfer of its own method only.</summary>
    public static IEnumerable<ControlTest> Tests(StudyAnalysis study, ScoreRows rows, ScoreRow group) => rows.Controls
        .Where(control => control.Protocol != SeriesKind.Others || control.Method == group.Method)
        .Select(control => new PairedDifference(group, control))
        .Select(pair => new ControlTest(pair, study.Difference(pair)));

    public static List<Verdict> Of(StudyAnalysis study, ScoreRow group) =>
        [.. Tests(study, study.Rows, group).Select(test => new Verdict(test, Text(test)))];

    /// <summary>The sentence of the first paragraph that says whether the words tell anything about the brain.</summary>
    public static string OnTheImages(StudyAnalysis study, ScoreRow group)
    {
        var test = Tests(study, study.Rows, group).Single(one => one.Pair.Second.Protocol == SeriesKind.BrainFree);
        var control = $"the brain-free choice of words ({Format.Number(test.Pair.Second.Mean)})";
        return test.Standing switch
        {
            Standing.Ahead => $"The images beat {control}, so they mattered to which words were selected.",
            Standing.Untested when test.Difference.Value > 0 =>
                $"That is above {control}, but this run cannot show that the images beat it: that takes --intervals, or at " +
                "least six participants.",
            _ => $"The images did not beat {control}, so this is no evidence that the brain prefers these words.",
        };
    }

    private static string Text(ControlTest test)
    {
        var (question, control) = test.Pair.Second switch
        {
            { Protocol: SeriesKind.Others } => ("Does a new person lose by the others' words?", "the others' basis"),
            { Protocol: SeriesKind.BrainFree } => ("Did the images matter to the choice?", "the brain-free basis"),
            { Protocol: SeriesKind.Random } => ("Did choosing matter?", "random words"),
            { Method: SeriesKey.Handcraft } => ("Is it better than the handcrafted basis?", test.Pair.Second.Features),
            _ => ("Are a few words better than all?", "the whole table"),
        };
        var answer = test.Standing switch
        {
            Standing.Ahead => "Yes. The group basis beat",
            Standing.Behind => "No. The group basis lost to",
            Standing.Undecided => "Not shown. The group basis did not clearly differ from",
            _ => "Not tested. The group basis " + Math.Sign(test.Difference.Value) switch
            {
                > 0 => "was above",
                < 0 => "was below",
                _ => "tied with",
            },
        };
        string?[] evidence =
        [
            $"{Format.Number(test.Pair.First.Mean)} against {Format.Number(test.Pair.Second.Mean)}",
            test.Difference is { Low: { } low, High: { } high }
                ? $"95% interval of the difference {Format.Signed(low)} to {Format.Signed(high)}"
                : null,
            test.Pair.Pairs.Count > 1 ? $"ahead for {test.Pair.Wins} of {test.Pair.Pairs.Count} participants" : null,
            test.PValue is { } p ? $"p = {Format.PValue(p)}" : null,
        ];
        return $"{question} {answer} {control} ({string.Join("; ", evidence.OfType<string>())}).";
    }
}
