using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>A claim of the paper, and what this run says of it. Null where the run cannot tell.</summary>
internal sealed record Claim(string Text, bool? Holds, string Evidence)
{
    public string Verdict => Holds switch { true => "Holds", false => "Does not hold", null => "Not tested" };
}

internal static class PaperClaims
{
    private const string Improves = "The stable basis improves CMR's accuracy (Table 8 against Table 7).";
    private const string Lacking = "The run lacks one of the two sides.";

    public static IReadOnlyList<Claim> Of(StudyAnalysis study)
    {
        var own = study.Row(SeriesKind.Selection, Method.Cmr.Name);
        var rival = study.Row(SeriesKind.Selection, Method.Omr.Name);
        var stable = study.Row(SeriesKind.StableBasis, Method.Cmr.Name);
        return
        [
            Wins("CMR beats OMR for every participant (Table 7).", own, rival, ninths: 9),
            AboveChance("CMR is significant at the 5% level for eight of nine participants (Table 7).", study, own),
            Wins("CMR beats the handcrafted basis for five of nine participants (Table 8).", stable, Handcraft(study), ninths: 5),
            stable is null || own is null
                ? new Claim(Improves, null, Lacking)
                : new Claim(
                    Improves,
                    stable.Mean > own.Mean,
                    $"The mean goes from {Format.Number(own.Mean)} to {Format.Number(stable.Mean)}."),
        ];
    }

    public static bool AreShown(StudyAnalysis study) => study.CitesPaper && Of(study).Any(claim => claim.Holds is not null);

    public static ReportTable Table(StudyAnalysis study)
    {
        var scope = study.Summary.IsMitchell
            ? ""
            : " The paper's claims are about Mitchell's data; here they are put to other data.";
        var share = study.Participants.Count == PaperResults.Participants.Length
            ? ""
            : " A number out of nine is read as a share.";
        return new ReportTable(
            "claims",
            $"The paper's claims, each judged by this run. To beat is to have more correct folds, by any margin.{share}{scope}",
            ["Claim", "Verdict", "In this run"],
            [.. Of(study).Select(claim => new Cell[] { claim.Text, new(claim.Verdict) { Strong = true }, claim.Evidence })]);
    }

    /// <summary>What the claims about Table 8 become without the leak. Empty unless the run can tell.</summary>
    public static IEnumerable<Notice> Notices(StudyAnalysis study)
    {
        if (study.Row(SeriesKind.HeldOut, Method.Cmr.Name) is { } heldOut && Handcraft(study) is { } handcraft)
        {
            yield return new Notice(
                "Both claims about Table 8 rest on a basis that has seen the test stimuli. With the held-out basis, CMR's " +
                $"mean is {Format.Number(heldOut.Mean)}, and it beats the handcrafted basis for " +
                $"{new PairedDifference(heldOut, handcraft).Wins} of {study.Participants.Count} participants.");
        }
    }

    private static ScoreRow? Handcraft(StudyAnalysis study) => study.Row(SeriesKind.Fixed, SeriesKey.Handcraft);

    private static Claim Wins(string text, ScoreRow? first, ScoreRow? second, int ninths)
    {
        if (first is null || second is null)
        {
            return new Claim(text, null, Lacking);
        }

        var pair = new PairedDifference(first, second);
        var count = pair.Pairs.Count;
        return new Claim(
            text,
            9 * pair.Wins >= ninths * count,
            $"Ahead for {pair.Wins} of {count}, behind for {pair.Losses}; mean difference {Format.Signed(pair.Mean)}.");
    }

    private static Claim AboveChance(string text, StudyAnalysis study, ScoreRow? row)
    {
        var levels = row?.Keys.Select((_, person) => study.Test(row, person)?.Level ?? study.PaperLevel).ToList();
        if (row is null || levels!.Contains(null))
        {
            return new Claim(text, null, row is null ? "The run lacks CMR." : "No 5% level was measured.");
        }

        var margins = row.Values.Zip(levels, (accuracy, level) => accuracy - level!.Value).ToList();
        var above = margins.Count(margin => margin > 0);
        var closest = margins.Index().MinBy(margin => Math.Abs(margin.Item));
        var source = study.PaperLevel is { } paper ? $"the paper's {Format.Number(paper, "0.00")}" : "their measured level";
        return new Claim(
            text,
            9 * above >= 8 * margins.Count,
            $"{above} of {margins.Count} are above {source}; the closest is {study.Participants[closest.Index]}, at " +
            $"{Format.Signed(closest.Item)}.");
    }
}
