using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The pages of an evaluation, and of a reproduction, which adds the paper's Tables 8 and 9.</summary>
internal sealed class EvaluationPages(StudyAnalysis study) : ProtocolPages(study)
{
    public override string Title => Study.CitesPaper && Study.Rows.Stable.Count > 0
        ? $"Tables 7 to 9 on {Study.Subject}"
        : $"Predicting the images of {Study.Subject} from {Study.Leading.Features}";

    public override bool FollowsPaper => true;

    public override IEnumerable<Block> Opening() => [Findings.OfEvaluation(Study)];

    public override IEnumerable<Section> Results() =>
    [
        AccuracySections.Own(Study),
        AccuracySections.Stable(Study),
        SelectionSections.Table9(Study),
        AccuracySections.HeldOut(Study),
        .. ScoreSections.ByStimulus(Study),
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
