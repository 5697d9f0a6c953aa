using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The pages of a comparison, whose rows are feature tables with their methods.</summary>
internal sealed class ComparisonPages(StudyAnalysis study) : ProtocolPages(study)
{
    public override string Title => $"Feature tables compared on the images of {Study.Subject}";

    public override string Correction => "Holm's correction allows for testing every pair of entries.";

    private Comparison Comparison => field ??= new Comparison(Study.Rows.Own, Study.Summary.BasisSize);

    public override IEnumerable<Block> Opening() => [Findings.OfComparison(Study, Comparison)];

    public override IEnumerable<Section> Results() =>
    [
        ComparisonSections.Ranking(Study, Comparison),
        ComparisonSections.Pairs(Study, Comparison),
        .. ScoreSections.ByStimulus(Study),
        ComparisonSections.Overlap(Study, Comparison),
    ];

    public override IEnumerable<Term> Terms() => [new("Entry", "A feature table with a method.")];

    public override IReadOnlyList<ScoreRow> Rank(IReadOnlyList<ScoreRow> rows) =>
        [.. rows.OrderByDescending(row => row.Correct.Sum())];

    public override string Label(string features, string method) => $"{features} ({method})";

    public override string Introduce(ResultRow row) => $"{Study.Label(row)}, the best entry overall";

    public override int Look(ResultRow row, int place) => place;
}
