using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The pages of a comparison, whose rows are feature tables with their methods.</summary>
internal sealed class ComparisonPages(StudyAnalysis study) : ProtocolPages(study)
{
    private const int MostVerdicts = 7;

    public override string Title => $"Feature tables compared on the images of {Study.Subject}";

    public override string Correction => "Holm's correction allows for testing every pair of entries.";

    private Comparison Comparison => field ??= new Comparison(Study.Rows.Own, Study.Summary.BasisSize);

    public override IEnumerable<Block> Opening() => [Findings.OfComparison(Study, Comparison), .. Findings.Words(Study)];

    // The best entry was picked afterwards, so its tests are corrected for all pairs. An interval is not, and has no say.
    public override ReportTable Verdicts()
    {
        var pairs = Comparison.Pairs;
        var verdicts = pairs
            .Select(pair => Verdict.Of(Study, "Is the best entry ahead?", pair.Difference.First, pair.Difference.Second))
            .ToList();
        var canTestAccuracy = Comparison.SmallestHolmPValue <= StimulusTest.Level;
        var ofVariance = Holm.Adjust(verdicts.ConvertAll(verdict => verdict.ByVariance?.PValue ?? 1));
        var corrected = verdicts.Select((verdict, pair) => verdict with
        {
            ByAccuracy = verdict.ByAccuracy with
            {
                HeedsInterval = false,
                PValue = canTestAccuracy ? pairs[pair].HolmPValue : null,
            },
            ByVariance = verdict.ByVariance is { PValue: not null } test
                ? test with { PValue = ofVariance[pair] }
                : verdict.ByVariance,
        });
        var power = canTestAccuracy ? "" : " So few participants cannot then show a lead in accuracy.";
        var ofLeading = corrected.Where(verdict => verdict.ByAccuracy.Basis == Study.Leading).Take(MostVerdicts);
        return VerdictTable.Of(Study, [.. ofLeading], Correction + power);
    }

    public override IEnumerable<Section> Results(IEnumerable<Section> inTheBrain) =>
        [ComparisonSections.Ranking(Study, Comparison), .. inTheBrain];

    public override IEnumerable<Section> Details() =>
        [ComparisonSections.Pairs(Study, Comparison), ComparisonSections.Overlap(Study, Comparison), .. base.Details()];

    public override IEnumerable<ScoreRow> Charted() => Study.Ranked;

    public override IEnumerable<Term> Terms() => [new("Entry", "A feature table with a method.")];

    public override IReadOnlyList<ScoreRow> Rank(IReadOnlyList<ScoreRow> rows) =>
        [.. rows.OrderByDescending(row => row.Correct.Sum())];

    public override string Label(string features, string method) => $"{features} ({method})";

    public override string Introduce(ResultRow row) => $"{Study.Label(row)}, the best entry overall";

    public override int Look(ResultRow row, int place) => place;
}
