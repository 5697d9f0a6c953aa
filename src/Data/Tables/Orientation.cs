namespace NeuroBasis.Data.Tables;

/// <summary>Finds whether the wanted names are a table's rows or its columns.</summary>
internal static class Orientation
{
    /// <summary>The wanted rows, from whichever side names more of them. A tie goes to the rows.</summary>
    public static NamedTable Choose(NamedTable byRows, NamedTable byColumns, IReadOnlySet<string> wanted)
    {
        var table = Found(byColumns.Columns, wanted) > Found(byRows.Rows, wanted) ? byColumns.Transposed() : byRows;
        return table.WithRows([.. Enumerable.Range(0, table.Rows.Count).Where(row => wanted.Contains(table.Rows[row]))]);
    }

    public static int Found(IEnumerable<string> names, IReadOnlySet<string> wanted) => Names.SetOf(names.Where(wanted.Contains)).Count;
}
