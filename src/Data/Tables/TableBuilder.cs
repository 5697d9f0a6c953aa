using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>Turns rows of text into a table, in one pass that keeps only what is wanted.</summary>
internal sealed class TableBuilder(string path, ReadOptions options, NumberReader numbers)
{
    private const int SampledRows = 50;
    private const int SampledCells = 500_000;

    public NamedTable Build(IEnumerable<TextRow> source)
    {
        using var rows = source.GetEnumerator();
        var sample = new List<TextRow>();
        for (var cells = 0; sample.Count < SampledRows && (cells < SampledCells || sample.Count < 8) && rows.MoveNext();)
        {
            sample.Add(rows.Current);
            cells += rows.Current.Cells.Length;
        }

        if (sample.Count < 2)
        {
            throw new InputException(
                $"{path} {(sample.Count == 0 ? "is empty" : "has one row only")}. A table needs a header and rows.");
        }

        var layout = new TableLayout(path, sample);
        if (layout.ValueColumns.Count == 0)
        {
            throw new InputException(
                $"{path} has no column of numbers. A table has a header, names in its first column and numbers in the others, " +
                "separated by commas, semicolons or tabs.");
        }

        var longTable = options.WantedRows is null ? null : LongTable.Of(layout);
        var body = Checked(
            sample.Skip(layout.HeaderIndex + (longTable is { HasHeader: false } ? 0 : 1)).Concat(Rest(rows)), layout);
        return longTable?.Read(path, body, numbers, options) ?? ReadWide(layout, body);
    }

    private static IEnumerable<TextRow> Rest(IEnumerator<TextRow> rows)
    {
        while (rows.MoveNext())
        {
            yield return rows.Current;
        }
    }

    private IEnumerable<TextRow> Checked(IEnumerable<TextRow> rows, TableLayout layout)
    {
        foreach (var row in rows.Where(row => !(row.Width == 1 && row.Cells.Length == 1 && row[0].StartsWith('#'))))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            layout.CheckWidth(row);
            yield return row;
        }
    }

    private NamedTable ReadWide(TableLayout layout, IEnumerable<TextRow> body)
    {
        if (layout.LacksHeader)
        {
            throw new InputException(
                $"{path}, line {layout.HeaderRow.Line}: this looks like data, not a header. Add a row that names the columns.");
        }

        if (layout.OtherTextColumns.Count > 0)
        {
            options.Warn?.Invoke($"{Path.GetFileName(path)}: columns of text were left out: " +
                $"{Names.List(layout.OtherTextColumns.Select(column => layout.Header[column]))}.");
        }

        // Which way round the table is shows only at its end, so the wanted rows and the wanted columns are both kept.
        var (otherRows, otherColumns) = (new OtherNames(options.WantedRows), new OtherNames(options.WantedRows));
        var wantedColumns = layout.ValueColumns.Where(
            column => options.WantedRows is not null && otherColumns.IsWanted(layout.Header[column]));
        var (byRows, byColumns) = (new Part(layout, layout.ValueColumns, numbers), new Part(layout, [.. wantedColumns], numbers));
        var isFirst = true;
        foreach (var row in body)
        {
            var name = layout.Name(row[layout.NameColumn], row);
            if (name.Length == 0 && options.WantedRows is null)
            {
                throw new InputException($"{path}, line {row.Line}: this row has no name. Give it one, or remove it.");
            }

            // The first row is always read, since a second header row would otherwise pass unseen.
            if (otherRows.IsWanted(name) || isFirst)
            {
                byRows.Add(name, row);
            }

            byColumns.Add(name, row);
            isFirst = false;
        }

        numbers.Finish();
        var table = byRows.ToTable();
        if (options.WantedRows is not { } wanted)
        {
            return WithoutTotals(table);
        }

        if (Orientation.Found(table.Columns, wanted) > Orientation.Found(table.Rows, wanted))
        {
            return byColumns.ToTable().Transposed() with { OtherRows = otherColumns.Seen };
        }

        int[] kept = [.. Enumerable.Range(0, table.Rows.Count).Where(row => wanted.Contains(table.Rows[row]))];
        return table.WithRows(kept) with { OtherRows = otherRows.Seen };
    }

    private NamedTable WithoutTotals(NamedTable table)
    {
        var last = table.Rows.Count - 1;
        if (last < 0 || !Totals.AreIn(table.Rows[last], last, table.Columns.Count, (row, column) => table.Row(row)[column]))
        {
            return table;
        }

        options.Warn?.Invoke($"{Path.GetFileName(path)}: the last row, '{table.Rows[last]}', sums the others and was left out.");
        return table.WithRows([.. Enumerable.Range(0, last)]);
    }

    private sealed class Part(TableLayout layout, IReadOnlyList<int> columns, NumberReader numbers)
    {
        private readonly List<string> _rows = [];
        private readonly List<double> _cells = [];

        public void Add(string name, TextRow row)
        {
            if (columns.Count > 0)
            {
                _rows.Add(name);
            }

            foreach (var column in columns)
            {
                numbers.Append(_cells, row, column, layout.Header[column]);
            }
        }

        public NamedTable ToTable() => new(_rows, [.. columns.Select(column => layout.Header[column])], [.. _cells]);
    }
}
