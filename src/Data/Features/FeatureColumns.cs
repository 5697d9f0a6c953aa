using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>Makes a table's columns fit to be features: finite, and named once each.</summary>
internal static class FeatureColumns
{
    /// <summary>Names go to lower case, except where that would merge two columns, such as "US" and "us".</summary>
    public static NamedTable Clean(string name, NamedTable table, List<string> warnings)
    {
        var words = table.Transposed();
        var kept = Enumerable.Range(0, words.Rows.Count).ToList();
        void LeaveOut(string reason, Func<int, bool> applies)
        {
            if (kept.Where(applies).ToHashSet() is { Count: > 0 } columns)
            {
                warnings.Add($"{name}: left out as {reason}: {Names.List(columns.Select(column => words.Rows[column]))}.");
                kept.RemoveAll(columns.Contains);
            }
        }

        LeaveOut("empty", column => !words.Row(column).ContainsAnyExcept(double.NaN));
        LeaveOut("a total of the other columns", column => column == kept[^1] && IsTotal(table, column, kept));
        if (kept.Any(column => words.Rows[column].Length == 0))
        {
            throw new InputException($"{name} has a feature without a name. Give it one, or remove it.");
        }

        var firstNamed = new Dictionary<string, int>();
        LeaveOut("repeated", column => !firstNamed.TryAdd(words.Rows[column], column)
            && (words.Row(column).SequenceEqual(words.Row(firstNamed[words.Rows[column]])) ? true : throw new InputException(
                $"{name} has two different columns named {Names.Quote(words.Rows[column])}. Rename or remove one.")));

        var cleaned = words.WithRows(kept).Transposed();
        if (Array.FindIndex(cleaned.Cells, cell => !(Math.Abs(cell) <= Limits.Magnitude)) is >= 0 and var bad)
        {
            throw new InputException(
                $"{name}: {Place(cleaned, bad)} is {(double.IsNaN(cleaned.Cells[bad]) ? "missing" : "infinite or too large")}. " +
                "Every feature needs a number for every stimulus; write 0 where nothing was counted.");
        }

        var spellings = cleaned.Columns.CountBy(Names.Key).ToDictionary();
        return cleaned with
        {
            Columns = [.. cleaned.Columns.Select(word => spellings[Names.Key(word)] > 1 ? word : word.ToLowerInvariant())],
        };
    }

    public static string Place(NamedTable table, int cell) =>
        $"the value of {Names.Quote(table.Columns[cell % table.Columns.Count])} for " +
        $"{Names.Quote(table.Rows[cell / table.Columns.Count])}";

    private static bool IsTotal(NamedTable table, int column, List<int> kept) => Totals.AreIn(
        table.Columns[column], kept.Count - 1, table.Rows.Count, (part, row) => table.Row(row)[kept[part]]);
}
