using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Studies;

/// <summary>A test against permuted labels. The level is null with too few permutations.</summary>
internal sealed record Significance(double PValue, double? Level);

/// <summary>A run, and the statistics that its pages share.</summary>
internal sealed class StudyAnalysis
{
    /// <summary>The name that a run stores for images that came without a study manifest.</summary>
    private const string Unnamed = "responses";

    private readonly Estimates _estimates;

    // Each series' figures under the permutations, on the scale of its row's numerators.
    private readonly Dictionary<SeriesKey, IReadOnlyList<double>> _permuted;

    public StudyAnalysis(StudyRun run)
    {
        Run = run;
        Rows = new ScoreRows(run);
        EveryRow = ScoreRows.UnderEveryScore(run);
        Participants = [.. Summary.Participants.Select(participant => participant.Name)];
        FileNames = Data.Output.FileNames.Of(Participants);
        Names = new ShortNames(Participants);
        Pages = ProtocolPages.Of(this);
        Ranked = Pages.Rank(Rows.Own);
        Details = SignificantVoxels.WithRates([.. run.Details.Select(detail => WithoutWordMaps(WordOrder.Of(detail, run)))]);
        _estimates = new Estimates(run);
        _permuted = run.Permutations
            .Select(test => new RepeatedValues(test.Key, [.. test.Correct.Select(correct => (double)correct)]))
            .Concat(run.PermutedValues)
            .Where(test => test.Values.Count > 0)
            .ToDictionary(test => test.Key, test => test.Values);
    }

    public StudyRun Run { get; }

    public StudySummary Summary => Run.Summary;

    /// <summary>The rows under the cosine.</summary>
    public ScoreRows Rows { get; }

    /// <summary>The rows under every score.</summary>
    public IReadOnlyList<ResultRow> EveryRow { get; }

    public ProtocolPages Pages { get; }

    /// <summary>
    /// The run's details, with their false discovery rates and their words in the pages' order. The words' maps are empty here,
    /// since they are most of a run's size.
    /// </summary>
    public IReadOnlyList<ParticipantDetail> Details { get; }

    /// <summary>The axes that hold on held-out stimuli, which are always the strongest ones.</summary>
    public IReadOnlyList<SemanticAxis> HeldAxes => [.. Run.Axes.TakeWhile(axis => axis.Holds)];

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

    /// <summary>Whether pages speak of the paper's tables and claims: on its data, or in the demo of its protocol.</summary>
    public bool CitesPaper =>
        Rows.Own.Any(row => InPaper(row) is not null) || (Summary.IsSimulated && Rows.HeldOut.Count > 0);

    /// <summary>The heading of a column that counts scored pairs. Leaving two out, each is a fold.</summary>
    public string PairHeading => Summary.LeavesTwoOut ? "Folds" : "Scored pairs";

    public bool HasIntervals => Run.Halves.Count > 0;

    public int PairCount => Rows.Own[0].PairCount;

    public int PermutationCount => _permuted.Values.FirstOrDefault()?.Count ?? 0;

    /// <summary>The paper's 5% level, on its own data and only where this run measured none.</summary>
    public double? PaperLevel =>
        PaperResults.Applies(Summary) && PermutationCount < PermutationTest.FewestForLevel ? PaperResults.FivePercentLevel : null;

    /// <summary>Reads the words' maps for one of the <see cref="Details"/>.</summary>
    public ParticipantDetail WithWordMaps(ParticipantDetail detail)
    {
        var place = Details.Index().First(one => ReferenceEquals(one.Item, detail)).Index;
        return detail with { Words = WordOrder.Of(Run.Details[place], Run).Words };
    }

    /// <summary>The paper's accuracies for a row's participants. Null where they do not belong beside it.</summary>
    public double[]? InPaper(ScoreRow row) => Pages.FollowsPaper ? PaperResults.Beside(row, Summary) : null;

    public ScoreRow? Row(string protocol, string method) =>
        Rows.All.FirstOrDefault(row => row.Protocol == protocol && row.Method == method);

    /// <inheritdoc cref="ProtocolPages.Label"/>
    public string Label(ResultRow row) => Pages.Label(row.Features, row.Method);

    /// <inheritdoc cref="ProtocolPages.Model"/>
    public string Model(ResultRow row) => Pages.Model(row.Features, row.Method);

    /// <inheritdoc cref="ProtocolPages.FullLabel"/>
    public string FullLabel(ResultRow row) => Pages.FullLabel(row.Keys[0]);

    public Estimate FigureOf(ResultRow row, int participant) => _estimates.Of(row, participant);

    public Estimate MeanOf(ResultRow row) => _estimates.MeanOf(row);

    public Estimate Difference(ResultRow first, ResultRow second) => _estimates.Difference(first, second);

    public Estimate Difference(PairedDifference pair) => Difference(pair.First, pair.Second);

    /// <summary>Per participant, the accuracy from the others' images. Empty for one participant, and in format 1.</summary>
    public List<Tally> OthersImages(string? furtherScore = null) =>
        [.. Summary.Asides.Where(tally => tally.Key.Protocol == SeriesKind.OthersImages && tally.Key.Score == furtherScore)];

    public Significance? Test(ResultRow row, int participant) => _permuted.TryGetValue(row.Keys[participant], out var permuted)
        ? Test(row.Numerators[participant], permuted, row.Denominator)
        : null;

    public Significance? MeanTest(ResultRow row) =>
        PermutedSums(row) is { } sums ? Test(row.Numerators.Sum(), sums, row.Denominator * row.Keys.Count) : null;

    /// <summary>The mean figure over participants and permutations, if there were any.</summary>
    public double? MeanUnderPermutation(ResultRow row) => PermutedSums(row)?.Average() / (row.Denominator * row.Keys.Count);

    private static ParticipantDetail WithoutWordMaps(ParticipantDetail detail) => detail with
    {
        Words = [.. detail.Words.Select(word => word with { Weights = [], Correlations = word.Correlations?[..0] })],
    };

    private static Significance Test(double observed, IReadOnlyList<double> permuted, double denominator) =>
        new(PermutationTest.PValue(observed, permuted), PermutationTest.FivePercentLevel(permuted) / denominator);

    /// <summary>Participants share the permutations, so their sums are the null distribution of the mean.</summary>
    private List<double>? PermutedSums(ResultRow row)
    {
        if (!row.Keys.All(_permuted.ContainsKey))
        {
            return null;
        }

        return [.. Enumerable.Range(0, PermutationCount).Select(turn => row.Keys.Sum(key => _permuted[key][turn]))];
    }
}
