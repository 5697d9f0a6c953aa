using Microsoft.Data.Analysis;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Pipeline.Results;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A run's result tables as data frames, each named like its CSV file: its protocol's own, and each score's.</summary>
internal static class ResultFrames
{
    public static Dictionary<string, DataFrame> Of(StudyRun run)
    {
        var frames = ProtocolTables.Of(run).Frames(run);
        var everyRow = ScoreRows.UnderEveryScore(run);
        foreach (var underScore in everyRow.GroupBy(row => row.Score))
        {
            var score = underScore.Key;
            var rows = underScore.ToList();
            if (score != Score.Cosine)
            {
                frames[score.Name] = Figures(
                    run,
                    rows,
                    Text("protocol", rows, row => row.Protocol),
                    Text("features", rows, row => row.Features),
                    Text("method", rows, row => row.Method));
            }

            if (run.Halves.Count > 0)
            {
                frames[score == Score.Cosine ? "intervals" : $"intervals-{score}"] = Intervals(run, score, rows);
            }
        }

        if (run.ByStimulus.Count > 0)
        {
            frames["heldout"] = ByStimulus(run, [.. everyRow.OfType<StimulusRow>()]);
        }

        return frames;
    }

    public static DataFrame Folds(StudyRun run)
    {
        var folds = new FoldRows(run);
        var rows = folds.InSeriesOrder().ToList();

        // The frame has the table's name as its second column, where the files have it later.
        var columns = folds.Columns();
        columns.Remove(FoldRows.Features);
        columns.Insert(1, FoldRows.Features);
        return new DataFrame(columns.Select(column => column.InFrame(rows)));
    }

    /// <summary>A line per series and held-out stimulus, with the columns of every score whose unit is the stimulus.</summary>
    private static DataFrame ByStimulus(StudyRun run, List<StimulusRow> rows)
    {
        var series = rows.SelectMany(row => row.Series).ToLookup(one => one.Score);
        var lines = series.First()
            .SelectMany(one => one.Stimuli.Index(), (one, stimulus) => (one.Key, Place: stimulus.Index, Stimulus: stimulus.Item))
            .ToList();
        List<DataFrameColumn> columns =
        [
            Text("protocol", lines, line => line.Key.Protocol),
            Text("participant", lines, line => line.Key.Participant),
            Text("method", lines, line => line.Key.Method),
            Text("stimulus", lines, line => run.Summary.Stimuli[line.Stimulus]),
        ];
        foreach (var underScore in series)
        {
            // A score can lack some series, as a rank does for a table that has no other words.
            var shown = underScore.ToDictionary(one => one.Key, one => one.Score.Shown(one).ToList());
            foreach (var (column, (name, _)) in shown.Values.First().Index())
            {
                columns.Add(Number(name, lines, line =>
                    shown.GetValueOrDefault(underScore.Key.KeyFor(line.Key))?[column].Values[line.Place]));
            }
        }

        columns.Add(Text("features", lines, line => line.Key.Features));
        return new DataFrame(columns);
    }

    private static DataFrame Intervals(StudyRun run, Score score, List<ResultRow> rows)
    {
        const string Mean = "mean";
        var estimates = new Estimates(run);
        var names = run.Summary.Participants.Select(one => one.Name == Mean ? $"{Mean} (participant)" : one.Name).ToList();
        var lines = rows
            .SelectMany(row => names.Select((name, person) => (Row: row, Who: name, Estimate: estimates.Of(row, person)))
                .Append((Row: row, Who: Mean, Estimate: estimates.MeanOf(row))))
            .Where(line => line.Estimate.Low is not null)
            .ToList();
        List<DataFrameColumn> columns =
        [
            Text("protocol", lines, line => line.Row.Protocol),
            Text("method", lines, line => line.Row.Method),
            Text("participant", lines, line => line.Who),
            Number(score is PairScore ? "accuracy" : score.Name, lines, line => line.Estimate.Value),
            Number("low", lines, line => line.Estimate.Low),
            Number("high", lines, line => line.Estimate.High),
        ];
        if (ProtocolTables.Of(run).NamesFeatures)
        {
            columns.Add(Text("features", lines, line => line.Row.Features));
        }

        return new DataFrame(columns);
    }
}
