using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Studies.Discovery;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>A question, and the tests that answer it. A run of an earlier format has no R².</summary>
internal sealed record Verdict(string Question, ControlTest ByAccuracy, ControlTest? ByVariance)
{
    public static Verdict Of(StudyAnalysis study, string question, ScoreRow first, ScoreRow second)
    {
        var ours = study.Rows.Under(Score.VarianceExplained, first);
        var theirs = study.Rows.Under(Score.VarianceExplained, second);
        return new Verdict(
            question,
            ControlTest.Of(study, first, second),
            ours is null || theirs is null ? null : ControlTest.Of(study, ours, theirs));
    }
}

/// <summary>The first screen's table: a plain answer to each question, by accuracy and by R².</summary>
internal static class VerdictTable
{
    private const string Untested = "Not tested";

    /// <param name="study">The run.</param>
    /// <param name="verdicts">The questions. That about any signal follows, if the run had permutations or has no other.</param>
    /// <param name="explanation">What the protocol adds to the caption.</param>
    public static ReportTable Of(StudyAnalysis study, IReadOnlyList<Verdict> verdicts, string explanation)
    {
        var lines = verdicts.Select(verdict => new Cell[]
        {
            verdict.Question,
            study.FullLabel(verdict.ByAccuracy.Control),
            Answer(verdict.ByAccuracy),
            Answer(verdict.ByVariance),
        }).ToList();
        var caption = verdicts.Count == 0 ? "" : $"In brackets is the lead of {study.Model(study.Leading)}. ";
        caption += $"Yes and No are established at the 5% level; Not shown could be chance. {explanation}".TrimEnd();

        // Where p-values are corrected, intervals have no say, and the protocol explains what a test takes.
        if (verdicts.Any(one => one.ByAccuracy.Standing == Standing.Untested) && study.Pages.Correction is null)
        {
            caption += " A test of accuracy takes --intervals, or at least six participants.";
        }

        if (study.PermutationCount > 0 || verdicts.Count == 0)
        {
            var explained = study.Rows.Under(Score.VarianceExplained, study.Leading);
            lines.Add(["Is there any signal?", "Permuted labels", OnChance(study, study.Leading), OnChance(study, explained)]);
            caption += study.PermutationCount > 0
                ? $" p is from {Format.Count(study.PermutationCount, "permutation")} of the stimulus labels."
                : " To test for signal, add --permutations 99.";
        }

        return new ReportTable("verdicts", caption, ["Question", "Control", "By accuracy", "By R²"], lines)
            .WithoutEmptyColumns();
    }

    private static Cell OnChance(StudyAnalysis study, ResultRow? row)
    {
        if (row is null)
        {
            return "";
        }

        if (study.MeanTest(row) is not { PValue: var p })
        {
            return Untested;
        }

        if (study.PermutationCount < PermutationTest.FewestForLevel)
        {
            return $"Too few (p = {Format.PValue(p)})";
        }

        var holds = p <= StimulusTest.Level;
        return new Cell($"{(holds ? "Yes" : "Not shown")} (p = {Format.PValue(p)})") { Strong = holds };
    }

    private static Cell Answer(ControlTest? test)
    {
        if (test is null)
        {
            return "";
        }

        var answer = test.Standing switch
        {
            Standing.Ahead => "Yes",
            Standing.Behind => "No",
            Standing.Undecided => "Not shown",
            _ => Untested,
        };
        return new Cell($"{answer} ({Format.Signed(test.Difference.Value)})")
        {
            Strong = test.Standing is Standing.Ahead or Standing.Behind,
        };
    }
}
