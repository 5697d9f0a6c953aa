using Microsoft.Data.Analysis;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>Builds the columns of result tables.</summary>
internal static class Columns
{
    public static StringDataFrameColumn Text<T>(string name, IEnumerable<T> rows, Func<T, string> cell) =>
        new(name, rows.Select(cell));

    public static DoubleDataFrameColumn Number<T>(string name, IEnumerable<T> rows, Func<T, double?> cell) =>
        new(name, rows.Select(cell));

    public static Int32DataFrameColumn Count<T>(string name, IEnumerable<T> rows, Func<T, int> cell) =>
        new(name, rows.Select(cell));

    /// <summary>Some labels, then each participant's figure, then the mean.</summary>
    public static DataFrame Figures(StudyRun run, IReadOnlyList<ResultRow> rows, params DataFrameColumn[] labels) =>
        PerParticipant(
            run,
            labels,
            (name, person) => Number(name, rows, row => row.Values[person]),
            Number("mean", rows, row => row.Mean));

    public static DataFrame PerParticipant(
        StudyRun run, DataFrameColumn[] before, Func<string, int, DataFrameColumn> column, params DataFrameColumn[] after)
    {
        var taken = before.Concat(after).Select(fixedColumn => fixedColumn.Name).ToHashSet();
        return new DataFrame(
            [.. before, .. run.Summary.Participants.Select((person, index) => column(Free(person.Name), index)), .. after]);

        // A participant may be called "mean".
        string Free(string name) => taken.Add(name) ? name : Free(name + " (participant)");
    }
}
