using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The pages of an evaluation, and of a reproduction, which adds the paper's Tables 8 and 9.</summary>
internal sealed class EvaluationPages(StudyAnalysis study) : ProtocolPages(study)
{
    public override string Title => Study.CitesPaper && IsReproduction
        ? $"Tables 7 to 9 on {Study.Subject}"
        : $"Predicting the images of {Study.Subject} from {Study.Leading.Features}";

    public override bool FollowsPaper => true;

    private bool IsReproduction => Study.Rows.HeldOut.Count > 0;

    private bool OpensWithClaims => IsReproduction && PaperClaims.AreShown(Study);

    public override IEnumerable<Block> Opening() => [Findings.OfEvaluation(Study), .. Findings.Words(Study)];

    public override IEnumerable<Notice> Notices() => OpensWithClaims ? PaperClaims.Notices(Study) : [];

    public override ReportTable Verdicts()
    {
        if (OpensWithClaims)
        {
            return PaperClaims.Table(Study);
        }

        var leading = Study.Leading;
        var verdicts = Study.Rows.All
            .Where(row => row != leading && row.Protocol != SeriesKind.StableBasis)
            .Where(row => row.Protocol != SeriesKind.HeldOut || row.Method == leading.Method)
            .Select(row => Verdict.Of(Study, $"Is {Study.Label(leading)} ahead?", leading, row));
        return VerdictTable.Of(Study, [.. verdicts], "");
    }

    public override IEnumerable<Section> Results(IEnumerable<Section> inTheBrain)
    {
        Section[] tables = [AccuracySections.Own(Study), AccuracySections.Stable(Study), SelectionSections.Table9(Study)];
        var printed = tables.Select(section => section with { Printed = IsReproduction });
        return [.. printed, PaperDifferences.Section(Study), .. inTheBrain];
    }

    public override IEnumerable<Section> Details() =>
    [
        new Section("The paper's claims", PaperClaims.AreShown(Study) && !IsReproduction ? [PaperClaims.Table(Study)] : []),
        AccuracySections.HeldOut(Study),
        .. base.Details(),
    ];

    public override IEnumerable<PairedDifference> Differences()
    {
        var rows = Study.Rows;
        var betweenMethods = rows.Own.SelectMany((first, place) =>
            rows.Own.Skip(place + 1).Select(second => new PairedDifference(first, second)));
        var againstHandcraft =
            from heldOut in rows.HeldOut
            from handcraft in rows.Stable.Where(row => row.Method == SeriesKey.Handcraft)
            select new PairedDifference(heldOut, handcraft);
        return betweenMethods.Concat(againstHandcraft);
    }

    public override IEnumerable<Term> Terms()
    {
        if (Study.Rows.HeldOut.Count > 0)
        {
            yield return new Term(
                "Stable basis",
                "The words that three other participants, the representatives, selected most often over all folds. Their " +
                "selection in one fold alone is the held-out basis.");
        }
    }

    public override string FullLabel(SeriesKey key) => key.Protocol switch
    {
        SeriesKind.StableBasis => $"{key.Method}, stable basis",
        SeriesKind.HeldOut => $"{key.Method}, held-out basis",
        SeriesKind.Selection when Study.Rows.Stable.Count > 0 => $"{key.Method}, own selection",
        _ => key.Method,
    };
}
