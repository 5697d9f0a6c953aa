using System.Runtime.InteropServices;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>The numbers of some of a table's rows and columns, gathered row by row.</summary>
/// <param name="layout">The table.</param>
/// <param name="columns">The columns to keep.</param>
/// <param name="numbers">Reads the cells.</param>
/// <param name="countRows">About how many rows will be added in all.</param>
internal sealed class KeptCells(TableLayout layout, IReadOnlyList<int> columns, NumberReader numbers, Func<long> countRows)
{
    // A table that grows past this is measured, so that one past the limit is refused before it takes the memory.
    private const int UnmeasuredCells = 4_000_000;

    private readonly List<string> _rows = [];
    private readonly List<double> _cells = [];
    private bool _isMeasured;

    public void Add(string name, TextRow row)
    {
        if (columns.Count == 0)
        {
            return;
        }

        if (!_isMeasured && _cells.Count + columns.Count > UnmeasuredCells)
        {
            _isMeasured = true;
            var rows = countRows();
            Limits.Require(rows * columns.Count, Limits.Cells, layout.Path, "cells");
            _cells.EnsureCapacity((int)((rows + 1) * columns.Count));
        }

        _rows.Add(name);
        foreach (var column in columns)
        {
            numbers.Append(_cells, row, column, layout.Header[column]);
        }
    }

    /// <summary>Call it once the number reader has finished.</summary>
    public NamedTable ToTable() => new(_rows, layout.HeadingsOf(columns), [.. _cells]);

    /// <summary>As <see cref="ToTable"/>, with an array per row.</summary>
    public List<double[]> ToRows() =>
        [.. _rows.Select((_, row) => CollectionsMarshal.AsSpan(_cells).Slice(row * columns.Count, columns.Count).ToArray())];
}
