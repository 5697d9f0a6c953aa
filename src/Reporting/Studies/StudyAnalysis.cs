using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies;

/// <summary>A test against permuted labels. The level is null with too few permutations.</summary>
internal sealed record Significance(double PValue, double? Level);

/// <summary>A run, and the statistics that its pages share.</summary>
internal sealed class StudyAnalysis
{
    /// <summary>The name that a run stores for images that came without a study manifest.</summary>
    private const string Unnamed = "responses";

    private readonly Estimates _estimates;
    private readonly Dictionary<SeriesKey, IReadOnlyList<int>> _permuted;

    public StudyAnalysis(StudyRun run)
    {
        Run = run;
        Rows = new ScoreRows(run);
        Participants = [.. Summary.Participants.Select(participant => participant.Name)];
        FileNames = Reporting.FileNames.Of(Participants);
        Names = new ShortNames(Participants);
        Ranked = [.. Rows.Own.OrderByDescending(row => IsComparison ? row.Correct.Sum() : 0)];
        _estimates = new Estimates(run);
        _permuted = run.Permutations.Where(test => test.Correct.Count > 0).ToDictionary(test => test.Key, test => test.Correct);
    }

    public StudyRun Run { get; }

    public StudySummary Summary => Run.Summary;

    public ScoreRows Rows { get; }

    public IReadOnlyList<string> Participants { get; }

    /// <summary>Each participant's name as it appears in paths.</summary>
    public IReadOnlyList<string> FileNames { get; }

    public ShortNames Names { get; }

    /// <summary>Null if the user gave the study no name.</summary>
    public string? Name => Summary.Name == Unnamed ? null : Summary.Name;

    /// <summary>Whose images these are, for a title.</summary>
    public string Subject => Name ?? (Participants is [var only] ? only : Format.Count(Participants.Count, "participant"));

    /// <summary>The main rows, with a comparison's best entry first.</summary>
    public IReadOnlyList<ScoreRow> Ranked { get; }

    /// <summary>The row that sentences and figures with room for only one describe.</summary>
    public ScoreRow Leading => Ranked[0];

    /// <summary>
    /// Whether pages speak of the paper's tables and claims: on its data, or in the demo of its whole protocol.
    /// </summary>
    public bool CitesPaper => (!IsComparison && Rows.Own.Any(row => PaperResults.Beside(row, Summary) is not null))
        || (Summary.IsSimulated && Rows.HeldOut.Count > 0);

    public bool LeavesTwoOut => Summary.Splitter.Equals(Splitter.LeaveTwoOut);

    /// <summary>The heading of a column that counts scored pairs. Leaving two out, each is a fold.</summary>
    public string PairHeading => LeavesTwoOut ? "Folds" : "Scored pairs";

    public bool IsComparison => Run.Protocol.TakesSeveralTables;

    public bool IsDiscovery => Run.Protocol.SelectsForGroup;

    public bool HasIntervals => Run.Halves.Count > 0;

    public int PairCount => Rows.Own[0].PairCount;

    public int PermutationCount => _permuted.Values.FirstOrDefault()?.Count ?? 0;

    /// <summary>The paper's 5% level, on its own data and only where this run measured none.</summary>
    public double? PaperLevel =>
        PaperResults.Applies(Summary) && PermutationCount < PermutationTest.FewestForLevel ? PaperResults.FivePercentLevel : null;

    public ScoreRow? Row(string protocol, string method) =>
        Rows.All.FirstOrDefault(row => row.Protocol == protocol && row.Method == method);

    /// <summary>A row's name within its own table.</summary>
    public string Label(ScoreRow row) => IsComparison ? $"{row.Features} ({row.Method})" : row.Method;

    /// <summary>A main row's name in a sentence.</summary>
    public string Model(ScoreRow row) => IsDiscovery ? $"the group basis ({row.Method})" : Label(row);

    /// <summary>A row's name among the rows of all tables.</summary>
    public string FullLabel(ScoreRow row) => row.Protocol switch
    {
        SeriesKind.StableBasis => $"{row.Method}, stable basis",
        SeriesKind.HeldOut => $"{row.Method}, held-out basis",
        SeriesKind.Selection when Rows.Stable.Count > 0 => $"{row.Method}, own selection",
        SeriesKind.Group => $"Group, {row.Method}",
        SeriesKind.Others => $"Others, {row.Method}",
        SeriesKind.BrainFree => "Brain-free",
        SeriesKind.Random => "Random words",
        SeriesKind.Fixed when IsDiscovery => row.Method == SeriesKey.Handcraft ? "Handcrafted" : "Whole table",
        _ => Label(row),
    };

    public Estimate Accuracy(ScoreRow row, int participant) => _estimates.Of(row, participant);

    public Estimate MeanAccuracy(ScoreRow row) => _estimates.MeanOf(row);

    public Estimate Difference(PairedDifference pair) => _estimates.Of(pair);

    /// <summary>Per participant, the accuracy from the others' images. Empty for one participant, and in format 1.</summary>
    public List<Tally> OthersImages(string? furtherScore = null) =>
        [.. Summary.Asides.Where(tally => tally.Key.Protocol == SeriesKind.OthersImages && tally.Key.Score == furtherScore)];

    public Significance? Test(ScoreRow row, int participant) =>
        _permuted.TryGetValue(row.Series[participant].Key, out var permuted)
            ? Test(row.Correct[participant], permuted, PairCount)
            : null;

    /// <summary>Participants share the permutations, so their sums are the null distribution of the mean.</summary>
    public Significance? MeanTest(ScoreRow row)
    {
        if (!row.Series.All(series => _permuted.ContainsKey(series.Key)))
        {
            return null;
        }

        var sums = Enumerable.Range(0, PermutationCount).Select(turn => row.Series.Sum(series => _permuted[series.Key][turn]));
        return Test(row.Correct.Sum(), [.. sums], PairCount * row.Series.Count);
    }

    /// <summary>The mean accuracy over participants and permutations, if there were any.</summary>
    public double? MeanUnderPermutation(ScoreRow row) => row.Series.All(series => _permuted.ContainsKey(series.Key))
        ? row.Series.Average(series => _permuted[series.Key].Average()) / PairCount
        : null;

    private static Significance Test(int correct, IReadOnlyList<int> permuted, double folds) =>
        new(PermutationTest.PValue(correct, permuted), PermutationTest.FivePercentLevel(permuted) / folds);
}
