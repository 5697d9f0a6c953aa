namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Tells a spreadsheet's last row or column of totals from the word "total".</summary>
internal static class Totals
{
    /// <summary>The table without a last row that sums the others, of which the user is warned.</summary>
    public static NamedTable WithoutLastRow(string path, NamedTable table, ReadOptions options) =>
        EndIn(path, table.Rows, table.Columns.Count, (row, column) => table.Row(row)[column], options)
            ? table.WithRows([.. Enumerable.Range(0, table.Rows.Count - 1)])
            : table;

    /// <summary>Whether the last row sums the others. The user is then warned that it is left out.</summary>
    public static bool EndIn(
        string path, IReadOnlyList<string> rows, int columns, Func<int, int, double> cell, ReadOptions options)
    {
        var isTotal = rows.Count > 0 && AreIn(rows[^1], rows.Count - 1, columns, cell);
        if (isTotal)
        {
            options.Warn?.Invoke($"{Path.GetFileName(path)}: the last row, '{rows[^1]}', sums the others and was left out.");
        }

        return isTotal;
    }

    /// <summary>
    /// Whether, at every position, part number <paramref name="parts"/> is blank or the sum of the parts before it.
    /// </summary>
    public static bool AreIn(string name, int parts, int positions, Func<int, int, double> cell) =>
        parts >= 2
        && Names.Key(name) is "total" or "totals" or "sum" or "grand total" or "all"
        && Enumerable.Range(0, positions).All(position =>
        {
            var total = cell(parts, position);
            var sum = Enumerable.Range(0, parts).Sum(part => cell(part, position));
            return double.IsNaN(total - sum) || Math.Abs(total - sum) <= 1e-3 * (1 + Math.Abs(total));
        });
}
