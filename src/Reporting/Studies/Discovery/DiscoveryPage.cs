using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Discovery;

/// <summary>What the main page of a discovery opens with, and its results.</summary>
internal static class DiscoveryPage
{
    public static Block[] Opening(StudyAnalysis study)
    {
        var (basis, group) = (study.Summary.FinalBases[0], study.Rows.Own[0]);
        var verdicts = Verdicts.Of(study, group);
        var who = study.Participants is [var only] ? only : $"all {Format.Count(study.Participants.Count, "participant")}";
        return
        [
            $"{Format.Capitalised(Glossary.Introduce(basis.Method))} selected {Format.Count(basis.Words.Count, "word")} for " +
            $"{who}: {string.Join(", ", basis.Words.Select(word => word.Word))}. Selected anew in each fold, such a basis told " +
            $"two held-out stimuli apart with an accuracy of {Format.WithInterval(study.MeanAccuracy(group))}, where " +
            $"{Caveats.Chance(study)}. {Verdicts.OnTheImages(study, group)}",
            new Bullets([.. verdicts.Select(verdict => verdict.Text)]),
        ];
    }

    public static Section[] Results(StudyAnalysis study) =>
        [Words(study), Accuracy(study), Controls(study), Curve(study)];

    private static Section Words(StudyAnalysis study)
    {
        var summary = study.Summary;
        var tables = summary.FinalBases.Select((basis, place) => new ReportTable(
            $"basis-{basis.Method}",
            $"The words of {basis.Method}'s selection on all stimuli. The share is that of the folds whose own selection had " +
            "the word: one with a low share could as well have been a neighbour. The nearest stimuli have its highest values.",
            ["Word", "Share of folds", "Nearest stimuli", "Planted"],
            [
                .. basis.Words.Select(word => new Cell[]
                {
                    word.Word,
                    Cell.Number(word.Share, "0.00"),
                    string.Join(", ", word.Nearest),
                    summary.PlantedWords.Contains(word.Word) ? "yes" : "",
                }),
            ])
        {
            Folded = place > 0,
            Title = $"the words of {basis.Method}",
        }.WithoutEmptyColumns());
        var lists = summary.FinalBases.Select(basis => DiscoveryFrames.WordListName(summary, basis));
        return new Section(
            "The basis",
            [
                .. tables,
                new Notice(
                    "These words were selected on all stimuli. Scoring the word list again on the same stimuli, as a " +
                    "--vocabulary for instance, would leak the answers and come out too high. Quote the accuracies below, " +
                    "which select anew in every fold, and keep the list for new stimuli."),
                new Links([.. lists.Append("basis.csv").Select(file => new Link(file, file))]),
            ])
        { Printed = true };
    }

    private static Section Accuracy(StudyAnalysis study)
    {
        var rows = study.Rows.All.ToList();
        var table = ParticipantColumns.Table(
            study,
            "accuracy",
            $"{AccuracySections.Share(study)} Random words are drawn anew in each fold." +
            (rows.Exists(row => row.Protocol == SeriesKind.Others) ? " Others is selected without the scored participant." : ""),
            "Basis",
            rows.Select(row => ParticipantColumns.WithMean(study.FullLabel(row), row.Accuracies, strong: row.Selects)),
            "Mean");
        var chart = new Figure(
            "discover", $"The group basis beside its controls.{Caveats.Bars(study)}", AccuracyCharts.Means(study, "Basis", rows));
        return new Section("Accuracy", [table, chart]) { Printed = true };
    }

    private static Section Controls(StudyAnalysis study)
    {
        var lines =
            from score in study.Run.FurtherScores.Prepend(null)
            let rows = new ScoreRows(study.Run, score)
            from basis in rows.Own
            from test in Verdicts.Tests(study, rows, basis)
            select new Cell[]
            {
                $"{basis.Method} less {study.FullLabel(test.Pair.Second)}",
                basis.ScoreName,
                Cell.Signed(test.Difference.Value),
                Cell.Signed(test.Difference.Low),
                Cell.Signed(test.Difference.High),
                Cell.Count(test.Pair.Wins),
                Cell.Count(test.Pair.Losses),
                test.PValue is { } p ? Cell.PValue(p) : "",
            };
        var table = new ReportTable(
            "controls",
            "Mean accuracy of the group basis less that of each control. Wins and losses count participants. p is from an " +
            "exact two-sided sign-flip test across participants, on these stimuli, and is not corrected for the number of " +
            "rows. A verdict says \"beat\" only if every test that the run has agrees: p is at most 0.05, and the 95% " +
            "interval over stimuli lies above zero.",
            ["Difference", "Score", "Mean", "Low", "High", "Wins", "Losses", "p"],
            [.. lines]);
        return new Section("The controls, one by one", [table.WithoutEmptyColumns()]);
    }

    private static Section Curve(StudyAnalysis study)
    {
        var blocks = DiscoveryFrames.Curve(study.Run).GroupBy(point => point.Score).SelectMany(points =>
        {
            var curves = points.GroupBy(point => study.FullLabel(study.Row(point.Protocol, point.Method)!)).ToList();
            var caption = $"Mean accuracy against the number of words, by the {points.Key} score. Picking the best size from " +
                "this curve makes its accuracy lean high.";
            var table = new ReportTable(
                $"basis-size-{points.Key}",
                caption,
                ["Words", .. curves.Select(curve => curve.Key)],
                [
                    .. points.GroupBy(point => point.Size).Select(size =>
                        (Cell[])[Cell.Count(size.Key), .. size.Select(point => Cell.Number(point.Accuracies.Average()))]),
                ]);
            return new Block[] { new Figure(table.Name, caption, SizeChart.Draw(curves)), table };
        });
        return new Section("How many words are needed", [.. blocks.OrderBy(block => block is ReportTable)]) { Printed = true };
    }
}
