using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>A run's main figures at a glance: as the first screen's chart, and as a table for the terminal.</summary>
internal static class Scoreboard
{
    private const int MostCharted = 14;
    private const int MostPrinted = 8;

    public static Figure Chart(StudyAnalysis study)
    {
        var all = study.Pages.Charted().ToList();
        var rows = all.Take(MostCharted).ToList();
        List<Panel> panels = [new(AccuracyCharts.AxisTitle, AccuracyCharts.Chance(study), rows.ConvertAll(SpreadOf))];
        var caption = "Accuracy is the share of held-out pairs of stimuli whose predicted images match their own.";
        var variance = Score.VarianceExplained;
        if (rows.ConvertAll(row => SpreadOf(study.Rows.Under(variance, row))) is var explained && explained[0] is not null)
        {
            panels.Add(new Panel(variance.Label, new Level("Mean image", variance.Uninformed), explained));
            caption += $" {Glossary.VarianceExplained}";
        }

        var labels = rows.ConvertAll(row => new PanelRow(study.FullLabel(row), IsMain: study.Rows.Own.Contains(row)));
        var chart = new ScorePanels(labels, panels);
        caption += $" A dot is a participant, and the upright mark their mean.{Caveats.Bars(study)}";
        caption += chart.IsCutOff ? " Values below the axis are drawn at its end." : "";
        caption += all.Count > rows.Count ? $" These are the first {rows.Count} of {all.Count} rows." : "";
        return new Figure("scores", caption, chart.Draw());

        Spread? SpreadOf(ResultRow? row) => row is null ? null : new Spread(study.MeanOf(row), row.Values);
    }

    /// <summary>Controls are left out, since the verdicts give the lead over each.</summary>
    public static ReportTable Means(StudyAnalysis study)
    {
        var scores = study.Run.StimulusScores.ToList();
        var rows = study.Pages.Charted().Except(study.Rows.Controls).Take(MostPrinted).Select(row => (Cell[])
        [
            study.FullLabel(row),
            Cell.Number(row.Mean),
            .. scores.Select(score => Cell.Number(study.Rows.Under(score, row)?.Mean)),
        ]);
        string[] header = ["Mean", AccuracyCharts.AxisTitle, .. scores.Select(score => Format.Capitalised(score.Label))];
        return new ReportTable("means", "", header, [.. rows]).WithoutEmptyColumns();
    }
}
