namespace NeuroBasis.Data.Tables;

/// <summary>Numbers with named rows and columns. Names are cleaned, keep their letter case, and may repeat.</summary>
/// <param name="Rows">In the file's order.</param>
/// <param name="Columns">In the file's order.</param>
/// <param name="Cells">Row-major. NaN is a missing value; infinities are passed on.</param>
internal sealed record NamedTable(IReadOnlyList<string> Rows, IReadOnlyList<string> Columns, double[] Cells)
{
    /// <summary>Some of the rows that were not wanted, for near matches in messages.</summary>
    public IReadOnlyCollection<string> OtherRows { get; init; } = [];

    /// <summary>How the file was read. Only the table that a reader returns has it.</summary>
    public TableReading Reading { get; init; } = TableReading.InRows;

    public ReadOnlySpan<double> Row(int row) => Cells.AsSpan(row * Columns.Count, Columns.Count);

    public NamedTable Transposed()
    {
        var cells = new double[Cells.Length];
        for (var index = 0; index < cells.Length; index++)
        {
            var (row, column) = Math.DivRem(index, Columns.Count);
            cells[(column * Rows.Count) + row] = Cells[index];
        }

        return new NamedTable(Columns, Rows, cells);
    }

    /// <summary>The given rows, in the given order.</summary>
    public NamedTable WithRows(IReadOnlyList<int> rows)
    {
        var cells = new double[rows.Count * Columns.Count];
        for (var index = 0; index < rows.Count; index++)
        {
            Row(rows[index]).CopyTo(cells.AsSpan(index * Columns.Count));
        }

        return new NamedTable([.. rows.Select(row => Rows[row])], Columns, cells);
    }
}
