using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>What any overview adds to its accuracies: the further scores, the intervals and the reference.</summary>
internal static class ScoreSections
{
    public static IEnumerable<Section> Further(StudyAnalysis study) => study.Run.FurtherScores.Select(Score.Named).Select(score =>
    {
        var rows = new ScoreRows(study.Run, score.Name).All;
        var lines = rows.Select(row => ParticipantColumns.WithMean(study.FullLabel(row), row.Values));
        var caption = $"{AccuracySections.Share(study)} By the {score} score.";
        return new Section(
            $"The {score} score",
            [
                $"{score.Sentence} It is another measure: compare its rows with each other, and never with the cosine score's.",
                ParticipantColumns.Table(study, score.Name, caption, "Method", lines, "Mean"),
            ]);
    });

    public static IEnumerable<Section> ByStimulus(StudyAnalysis study) => study.Run.StimulusScores.Select(score =>
    {
        var rows = study.Rows.Under(score).ToList();
        var lines = rows.Select(row => ParticipantColumns.WithMean(study.FullLabel(row), row.Values, strong: row.Selects));
        var caption = $"{score.Label} over the {rows[0].Series[0].Stimuli.Length} held-out stimuli ({study.Summary.Splitter}).";
        var chart = AccuracyCharts.MeansByStimulus(study, score, rows);
        return new Section(
            score.Title,
            [
                ParticipantColumns.Table(study, score.Name, caption, "Method", lines, "Mean"),
                new Figure(score.Name, $"Mean {score.Label} over participants.{Caveats.Bars(study)}", chart),
                new Links([new Link("heldout.csv", "heldout.csv")]),
            ]);
    });

    public static Section Intervals(StudyAnalysis study)
    {
        const string Title = "Intervals";
        if (!study.HasIntervals)
        {
            return new Section(Title, [Caveats.NoIntervals]);
        }

        var tables = study.EveryRow.GroupBy(row => row.Score.Label).Select(rows => IntervalTable(study, [.. rows]));
        return new Section(Title, [.. tables, .. Differences(study)]);
    }

    public static Section Reference(StudyAnalysis study)
    {
        const string Title = "A reference: the other participants' images";
        if (study.OthersImages() is not [var first, ..] cosine)
        {
            return new Section(Title, []);
        }

        var lines = study.Run.FurtherScores.Prepend(null).Select(score => ParticipantColumns.WithMean(
            score ?? Score.Cosine.Name, study.OthersImages(score).Select(tally => tally.Accuracy)));
        var pairs = first.Pairs < study.PairCount
            ? $"a random {Format.Count(first.Pairs)} of the {Format.Count(study.PairCount)} pairs"
            : "the same pairs";
        return new Section(
            Title,
            [
                "With the other participants' images of the same stimuli as the features, accuracy is " +
                $"{Format.Number(cosine.Average(tally => tally.Accuracy))}. That shows how much the images share between " +
                "people, in meaning or in anything else, such as how a stimulus looks. It is a yardstick, and no strict " +
                "upper bound.",
                ParticipantColumns.Table(
                    study, "others-images", $"Accuracy from the others' images, on {pairs}.", "Score", lines, "Mean"),
            ]);
    }

    /// <summary>The rows share one kind of figure, such as accuracies under any pair score.</summary>
    private static ReportTable IntervalTable(StudyAnalysis study, List<ResultRow> rows)
    {
        var score = rows[0].Score;
        var namesScores = rows.Exists(row => row.Score != score);
        var lines = rows.Select(row => (Row: row, Mean: study.MeanOf(row)))
            .Where(line => line.Mean.Low is not null)
            .Select(line => new Cell[]
            {
                study.FullLabel(line.Row),
                namesScores ? line.Row.Score.Name : "",
                Cell.Number(line.Mean.Value),
                Cell.Number(line.Mean.Low),
                Cell.Number(line.Mean.High),
            });
        var table = new ReportTable(
            score == Score.Cosine ? "intervals" : $"intervals-{score}",
            $"Mean {score.Label} with its 95% interval, for these participants and other stimuli of the same kind. It comes " +
            "from fitting again in halves of the stimuli." +
            (study.Rows.Stable.Count > 0 ? " The stable basis has none, since it has seen its test stimuli." : ""),
            ["Method", "Score", Format.Capitalised(score.Label), "Low", "High"],
            [.. lines]);
        return table.WithoutEmptyColumns();
    }

    private static Block[] Differences(StudyAnalysis study)
    {
        var pairs = study.Pages.Differences();
        var lines = pairs.Select(pair => (Pair: pair, Estimate: study.Difference(pair))).Select(line => new Cell[]
        {
            study.FullLabel(line.Pair.First),
            study.FullLabel(line.Pair.Second),
            Cell.Signed(line.Estimate.Value),
            Cell.Signed(line.Estimate.Low),
            Cell.Signed(line.Estimate.High),
        });
        var table = new ReportTable(
            "interval-differences",
            "Mean accuracy of the first less the second, with its 95% interval. Both sides saw the same halves.",
            ["First", "Second", "Difference", "Low", "High"],
            [.. lines]);
        return table.Rows.Count == 0 ? [] : [table];
    }
}
