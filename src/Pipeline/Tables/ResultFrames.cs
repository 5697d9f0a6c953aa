using Microsoft.Data.Analysis;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A run's result tables as data frames, each named like its CSV file.</summary>
internal static class ResultFrames
{
    public const string Table7 = "table7";
    public const string Table8 = "table8";
    public const string Table9 = "table9";

    private const char ListSeparator = '|';

    public static Dictionary<string, DataFrame> Of(StudyRun run)
    {
        var rows = new ScoreRows(run);
        var participants = run.Summary.Participants.Select(participant => participant.Name).ToList();
        if (run.Manifest.Command == "compare")
        {
            return Compared(new Comparison(rows.Own, run.Summary.BasisSize), participants);
        }

        (string Name, IReadOnlyList<ScoreRow> Rows)[] tables =
            [(Table7, rows.Own), (Table8, rows.Stable), ("held-out", rows.HeldOut)];
        var frames = tables.Where(table => table.Rows.Count > 0).ToDictionary(
            table => table.Name, table => Accuracies(table.Rows, participants, Text("method", table.Rows, row => row.Method)));
        if (BasisUnion.Of(run.Summary) is { Words: var words })
        {
            frames[Table9] = new DataFrame(
                Text("word", words, word => word.Word),
                Text("participants", words, word => string.Join(ListSeparator, word.Participants)),
                new BooleanDataFrameColumn("shared", words.Select(word => word.Shared)));
        }

        return frames;
    }

    public static DataFrame Folds(StudyRun run)
    {
        var stimuli = run.Summary.Stimuli;
        var folds = LeaveTwoOut.Of(stimuli.Count);
        var rows = run.Series.SelectMany(series =>
            folds.Zip(series.Folds, (fold, result) => (series.Key, Fold: fold, Result: result)));
        return new DataFrame(
            Text("protocol", rows, row => row.Key.Protocol),
            Text("features", rows, row => row.Key.Features),
            Text("participant", rows, row => row.Key.Participant),
            Text("method", rows, row => row.Key.Method),
            Text("word_a", rows, row => stimuli[row.Fold.A]),
            Text("word_b", rows, row => stimuli[row.Fold.B]),
            Number("lambda", rows, row => row.Result.Lambda),
            Number("gap", rows, row => row.Result.Gap),
            Number("margin", rows, row => row.Result.Margin),
            new BooleanDataFrameColumn("correct", rows.Select(row => row.Result.Correct)),
            Text("basis", rows, row => string.Join(ListSeparator, row.Result.Basis)));
    }

    private static Dictionary<string, DataFrame> Compared(Comparison comparison, List<string> participants)
    {
        var (ranking, pairs, overlaps) = (comparison.Ranking, comparison.Pairs, comparison.Overlaps);
        var rows = ranking.Select(entry => entry.Row).ToList();
        return new()
        {
            ["compare"] = Accuracies(rows, participants, [Count("rank", ranking, entry => entry.Rank), .. Entry("", rows)]),
            ["compare-ranks"] = PerParticipant(
                Entry("", rows),
                participants,
                (name, person) => Count(name, ranking, entry => entry.ParticipantRanks[person]),
                Count("overall", ranking, entry => entry.Rank)),
            ["compare-pairs"] = PerParticipant(
                [
                    .. Entry("_a", pairs.Select(pair => pair.Difference.First)),
                    .. Entry("_b", pairs.Select(pair => pair.Difference.Second)),
                ],
                participants,
                (name, person) => Number(name, pairs, pair => (double)pair.Difference.Folds[person] / rows[0].FoldCount),
                Number("mean", pairs, pair => pair.Difference.Mean),
                Count("wins", pairs, pair => pair.Difference.Wins),
                Count("losses", pairs, pair => pair.Difference.Losses),
                Number("p", pairs, pair => pair.PValue),
                Number("p_holm", pairs, pair => pair.HolmPValue)),
            ["compare-overlap"] = new DataFrame(
            [
                .. Entry("_a", overlaps.Select(overlap => overlap.First)),
                .. Entry("_b", overlaps.Select(overlap => overlap.Second)),
                Number("shared_per_fold", overlaps, overlap => overlap.SharedPerFold),
                Number("jaccard", overlaps, overlap => overlap.Jaccard),
                Text("shared_words", overlaps, overlap => string.Join(ListSeparator, overlap.SharedWords)),
            ]),
        };
    }

    private static DataFrame Accuracies(
        IReadOnlyList<ScoreRow> rows, List<string> participants, params DataFrameColumn[] labels) =>
        PerParticipant(
            labels,
            participants,
            (name, person) => Number(name, rows, row => (double)row.Correct[person] / row.FoldCount),
            Number("mean", rows, row => row.Mean));

    private static DataFrame PerParticipant(
        DataFrameColumn[] before,
        List<string> participants,
        Func<string, int, DataFrameColumn> column,
        params DataFrameColumn[] after)
    {
        var taken = before.Concat(after).Select(fixedColumn => fixedColumn.Name).ToHashSet();
        return new DataFrame([.. before, .. participants.Select((name, person) => column(Free(name), person)), .. after]);

        // A participant may be called "mean".
        string Free(string name) => taken.Add(name) ? name : Free(name + " (participant)");
    }

    private static DataFrameColumn[] Entry(string suffix, IEnumerable<ScoreRow> rows) =>
        [Text("features" + suffix, rows, row => row.Features), Text("method" + suffix, rows, row => row.Method)];

    private static StringDataFrameColumn Text<T>(string name, IEnumerable<T> rows, Func<T, string> cell) =>
        new(name, rows.Select(cell));

    private static DoubleDataFrameColumn Number<T>(string name, IEnumerable<T> rows, Func<T, double?> cell) =>
        new(name, rows.Select(cell));

    private static Int32DataFrameColumn Count<T>(string name, IEnumerable<T> rows, Func<T, int> cell) =>
        new(name, rows.Select(cell));
}
