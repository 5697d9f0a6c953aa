using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>The results on the main page of a discovery.</summary>
internal static class DiscoverySections
{
    public static Section Words(StudyAnalysis study)
    {
        var summary = study.Summary;
        var names = new StimulusNames(summary.Stimuli);
        var tables = summary.FinalBases.Select(basis => new ReportTable(
            $"basis-{basis.Method}",
            $"The words of {basis.Method}'s selection on all stimuli. The share is that of the folds whose own selection had " +
            "the word: one with a low share could as well have been a neighbour. The nearest stimuli have its highest values.",
            ["Word", "Table", "Share of folds", "Nearest stimuli", "Planted", StimulusNames.Column],
            [
                .. basis.Words.Select(word => new Cell[]
                {
                    word.Word,
                    summary.Features.Count > 1 ? word.Table ?? "" : "",
                    Cell.Number(word.Share, "0.00"),
                    string.Join(", ", word.Nearest),
                    summary.PlantedWords.Contains(word.Word) ? "yes" : "",
                    names.StimulusOf(word.Word) ?? "",
                }),
            ])
        {
            Folded = true,
            Title = $"the words of {basis.Method}, with how often each was selected",
        }.WithoutEmptyColumns().Explaining(StimulusNames.Column, StimulusNames.Meaning));
        var lists = summary.FinalBases.Select(basis => DiscoveryTables.WordListName(summary, basis));
        return new Section(
            "The basis",
            [
                .. tables,
                new Notice(
                    "These words were selected on all stimuli. Scoring the word list again on the same stimuli, as a " +
                    "--vocabulary for instance, would leak the answers and come out too high. Quote the figures above, " +
                    "which select anew in every fold, and keep the list for new stimuli."),
                new Links([.. lists.Append("basis.csv").Select(file => new Link(file, file))]),
            ]);
    }

    public static Section Accuracy(StudyAnalysis study)
    {
        var rows = study.Rows.All.ToList();
        var table = ParticipantColumns.Table(
            study,
            "accuracy",
            $"{AccuracySections.Share(study)} Random words are drawn anew in each fold." +
            (rows.Exists(row => row.Protocol == SeriesKind.Others) ? " Others is selected without the scored participant." : ""),
            "Basis",
            rows.Select(row => ParticipantColumns.WithMean(study.FullLabel(row), row.Values, strong: row.Selects)),
            "Mean");
        var chart = new Figure(
            "discover", $"The group basis beside its controls.{Caveats.Bars(study)}", AccuracyCharts.Means(study, "Basis", rows));
        return new Section("Accuracy per participant", [table, chart]);
    }

    public static Section Controls(StudyAnalysis study)
    {
        var lines = study.EveryRow.Where(row => row.Selects).SelectMany(basis => ControlTest.AllOf(study, basis)).Select(test =>
            new Cell[]
            {
                $"{test.Basis.Method} less {study.FullLabel(test.Control)}",
                test.Basis.Score.Name,
                Cell.Signed(test.Difference.Value),
                Cell.Signed(test.Difference.Low),
                Cell.Signed(test.Difference.High),
                Cell.Count(test.Wins),
                Cell.Count(test.Losses),
                test.PValue is { } p ? Cell.PValue(p) : "",
            });
        var caption = "The group basis less each control, as a mean over participants. Wins and losses count participants.";
        var tests = "No p is corrected for the number of rows. For an accuracy, p is from an exact sign-flip test across " +
            "participants, which takes six of them.";
        if (study.Run.ByStimulus.Count > 0)
        {
            tests += $" For R², p is from a paired t-test over the held-out {study.Summary.Folds.UnitName}. A " +
                "verdict against the brain-free basis also needs a difference of " +
                $"{Format.Number(StimulusTest.LeastShareOverBrainFree, "0%")} of that basis's R².";
        }

        var table = new ReportTable(
            "controls", caption, ["Difference", "Score", "Mean", "Low", "High", "Wins", "Losses", "p"], [.. lines]);
        table = table.WithoutEmptyColumns()
            .Explaining("p", tests)
            .Explaining("Low", "Low and High are the 95% interval. A verdict on accuracy needs it to agree with any p.");
        return new Section("The controls, one by one", [table]);
    }

    public static Section Curve(StudyAnalysis study)
    {
        var figures = new List<Block>();
        var tables = new List<Block>();
        foreach (var points in DiscoveryTables.Curve(study.Run).GroupBy(point => point.Score))
        {
            var score = points.Key;
            var curves = points.GroupBy(point => study.FullLabel(study.Row(point.Protocol, point.Method)!)).ToList();
            var name = $"basis-size-{score}";
            var caption = $"Mean {score.Label} against the number of words, by the {score} score. Picking the best size from " +
                $"this curve makes its {score.Label} lean high.";
            var lines = points.GroupBy(point => point.Size).Select(size =>
                (Cell[])[Cell.Count(size.Key), .. size.Select(point => Cell.Number(point.Values.Average()))]);
            figures.Add(new Figure(name, caption, SizeChart.Draw(curves, $"Mean {score.Label}")));
            tables.Add(new ReportTable(name, caption, ["Words", .. curves.Select(curve => curve.Key)], [.. lines])
            {
                Folded = true,
                Title = $"the {score} score by size",
            });
        }

        return new Section("How many words are needed", [.. figures, .. tables]);
    }
}
