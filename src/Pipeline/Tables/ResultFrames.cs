using Microsoft.Data.Analysis;
using NeuroBasis.Pipeline.Results;
using static NeuroBasis.Pipeline.Tables.Columns;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A run's result tables as data frames, each named like its CSV file.</summary>
internal static class ResultFrames
{
    public const string Table7 = "table7";
    public const string Table8 = "table8";
    public const string Table9 = "table9";

    public static Dictionary<string, DataFrame> Of(StudyRun run)
    {
        var frames = run.Protocol.SelectsForGroup ? DiscoveryFrames.Of(run)
            : run.Protocol.TakesSeveralTables ? ComparisonFrames.Of(run)
            : PaperTables(run);
        foreach (var score in run.FurtherScores)
        {
            var rows = new ScoreRows(run, score).All.ToList();
            frames[score] = Accuracies(
                run,
                rows,
                Text("protocol", rows, row => row.Protocol),
                Text("features", rows, row => row.Features),
                Text("method", rows, row => row.Method));
        }

        foreach (var score in run.FurtherScores.Prepend(null).Where(_ => run.Halves.Count > 0))
        {
            frames[score is null ? "intervals" : $"intervals-{score}"] = Intervals(run, new ScoreRows(run, score));
        }

        return frames;
    }

    public static DataFrame Folds(StudyRun run)
    {
        var folds = new FoldRows(run);
        var rows = folds.InSeriesOrder().ToList();
        return new DataFrame(
        [
            Text("protocol", rows, row => row.Key.Protocol),
            Text("features", rows, row => row.Key.Features),
            Text("participant", rows, row => row.Key.Participant),
            Text("method", rows, row => row.Key.Method),
            Text("word_a", rows, row => row.WordA),
            Text("word_b", rows, row => row.WordB),
            Number("lambda", rows, row => row.Result.Lambda),
            Number("gap", rows, row => row.Result.Gap),
            Number("margin", rows, row => row.Result.Margin),
            new BooleanDataFrameColumn("correct", rows.Select(row => row.Result.Correct)),
            Text("basis", rows, row => row.Basis),
            .. folds.NumbersFolds
                ? [Count(FoldRows.FoldColumn, rows, row => row.Result.Fold + 1)]
                : Array.Empty<DataFrameColumn>(),
            .. folds.FurtherScores.Select((score, place) =>
                Number(FoldRows.MarginColumn(score), rows, row => row.FurtherMargins[place])),
        ]);
    }

    private static Dictionary<string, DataFrame> PaperTables(StudyRun run)
    {
        var rows = new ScoreRows(run);
        (string Name, IReadOnlyList<ScoreRow> Rows)[] tables =
            [(Table7, rows.Own), (Table8, rows.Stable), ("held-out", rows.HeldOut)];
        var frames = tables.Where(table => table.Rows.Count > 0).ToDictionary(
            table => table.Name, table => Accuracies(run, table.Rows, Text("method", table.Rows, row => row.Method)));
        if (BasisUnion.Of(run.Summary) is { Words: var words })
        {
            frames[Table9] = new DataFrame(
                Text("word", words, word => word.Word),
                Text("participants", words, word => BasisText.Join(word.Participants)),
                new BooleanDataFrameColumn("shared", words.Select(word => word.Shared)));
        }

        return frames;
    }

    // Only a comparison needs the table's name to tell its rows apart.
    private static DataFrame Intervals(StudyRun run, ScoreRows rows)
    {
        const string Mean = "mean";
        var estimates = new Estimates(run);
        var names = run.Summary.Participants.Select(one => one.Name == Mean ? $"{Mean} (participant)" : one.Name).ToList();
        var lines = rows.All
            .SelectMany(row => names.Select((name, person) => (Row: row, Who: name, Estimate: estimates.Of(row, person)))
                .Append((Row: row, Who: Mean, Estimate: estimates.MeanOf(row))))
            .Where(line => line.Estimate.Low is not null)
            .ToList();
        return new DataFrame(
        [
            Text("protocol", lines, line => line.Row.Protocol),
            Text("method", lines, line => line.Row.Method),
            Text("participant", lines, line => line.Who),
            Number("accuracy", lines, line => line.Estimate.Value),
            Number("low", lines, line => line.Estimate.Low),
            Number("high", lines, line => line.Estimate.High),
            .. run.Protocol.TakesSeveralTables
                ? [Text("features", lines, line => line.Row.Features)]
                : Array.Empty<DataFrameColumn>(),
        ]);
    }
}
