using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Reads a table of stimuli by features, or the other way round, in one pass that keeps only what is wanted.</summary>
internal sealed class WideTable
{
    private readonly TableLayout _layout;
    private readonly ReadOptions _options;
    private readonly TableColumns _columns;
    private readonly List<string> _header;
    private readonly NameClaim _claim;
    private readonly bool _hasOtherNameColumns;
    private readonly HashSet<string> _stimuliInRows = Names.SetOf([]);
    private readonly HashSet<string> _featuresInRows = Names.SetOf([]);
    private long _rowCount;

    public WideTable(TableLayout layout, NameColumnChoice choice, ReadOptions options)
    {
        (var name, _claim) = choice.Settle();
        _layout = layout;
        _options = options;
        _hasOtherNameColumns = choice.HasAlternatives;
        _columns = new TableColumns(layout, name);
        _header = layout.HeadingsOf(_columns.Values);
    }

    private string NameLabel => _layout.Label(_columns.Name);

    public NamedTable Read()
    {
        _columns.RequireValues();
        if (_claim != NameClaim.Asked && NumberedHeader.IsData(_layout, _columns, _options.KnownRows))
        {
            throw new InputException(
                $"{_layout.Path}, line {_layout.HeaderRow.Line}: this looks like data, not a header. Add a row that names " +
                $"the columns or, if it is a header, pass --name-column {Names.Quote(_layout.Header[_columns.Name])}.");
        }

        _layout.WarnOfText(_columns.Text, _options);
        var (upright, transposed) = ReadBothWays();
        var side = _options.StimuliAs ?? Side();
        if (side is null && !Orientation.Agree(upright(), transposed()))
        {
            throw new InputException(
                $"{_layout.Path} has the names that are needed both in its rows ({NameLabel}) and in its header, and the two " +
                "readings differ. Say where the stimuli are, with --stimuli-as rows or --stimuli-as columns.");
        }

        var table = side == TableSide.Columns ? transposed() : upright();
        table = _options.WantedRows is null ? Totals.WithoutLastRow(_layout.Path, table, _options) : table;
        return table with { Reading = side == TableSide.Columns ? ReadingOfColumns() : ReadingOfRows() };
    }

    // Which way round the table is shows only at its end, so the wanted rows and the wanted columns are both kept.
    private (Func<NamedTable> Upright, Func<NamedTable> Transposed) ReadBothWays()
    {
        var wanted = _options.WantedRows;
        var numbers = _layout.NewNumberReader(_options);
        var otherRows = new OtherNames(wanted);
        var otherColumns = new OtherNames(wanted);
        bool IsWanted(string name) => wanted?.Contains(name) != false;
        var mayBeTransposed = wanted is not null && _options.StimuliAs != TableSide.Rows;
        var wantedColumns = mayBeTransposed ? _layout.Headed(_columns.Values, otherColumns.IsWanted) : [];
        var byRows = new KeptCells(_layout, _columns.Values, numbers, () => _layout.CountRows(_columns.Name, IsWanted));
        var byColumns = new KeptCells(_layout, wantedColumns, numbers, () => _layout.CountRows(_columns.Name, _ => true));
        foreach (var row in _layout.Rows())
        {
            var label = NameOf(row);

            // The first row is always read, since a second header row would otherwise pass unseen.
            if (otherRows.IsWanted(label) || _rowCount == 1)
            {
                byRows.Add(label, row);
            }

            byColumns.Add(label, row);
        }

        numbers.Finish();
        return (
            () => WantedOf(byRows.ToTable()) with { OtherRows = otherRows.Seen },
            () => (wanted is null ? byRows : byColumns).ToTable().Transposed() with { OtherRows = otherColumns.Seen });
    }

    private NamedTable WantedOf(NamedTable table) =>
        table.Rows is [var first, ..] && _options.WantedRows?.Contains(first) == false
            ? table.WithRows([.. Enumerable.Range(1, table.Rows.Count - 1)])
            : table;

    /// <summary>The row's name, which is also counted toward the table's orientation.</summary>
    private string NameOf(TextRow row)
    {
        var name = _options.WantedRows is null ? _layout.RequiredName(row, _columns.Name) : _layout.Name(row[_columns.Name], row);
        _rowCount++;
        if (_options.KnownRows?.Contains(name) == true)
        {
            _stimuliInRows.Add(name);
        }

        if (_options.KnownColumns?.Contains(name) == true)
        {
            _featuresInRows.Add(name);
        }

        return name;
    }

    private TableSide? Side()
    {
        var declared = Headings.SideOfStimuli(_layout.Header[_columns.Name]);
        var byFeatures = Orientation.ByFeatures(_featuresInRows, _header, _options.KnownColumns, declared);
        if (byFeatures is not null || _options.KnownRows is not { } stimuli)
        {
            return _options.KnownColumns is null ? TableSide.Rows : byFeatures;
        }

        // Columns that are merely numbered match numbered stimuli by accident.
        var rows = new SideNames(_stimuliInRows.Count, _rowCount);
        return rows.AreAllStimuli && rows.Found == stimuli.Count && _header.Count < stimuli.Count && NumberedHeader.Count(_header)
            ? TableSide.Rows
            : Orientation.Choose(rows, SideNames.Of(_header, stimuli), stimuli.Count, declared);
    }

    private TableReading ReadingOfColumns() => new("in columns (the header)")
    {
        Advice = $" If they are the rows ({NameLabel}), pass --stimuli-as rows.",
        LeftOut = _layout.HeadingsOf(_columns.Labels),
    };

    private TableReading ReadingOfRows()
    {
        var mayBeElsewhere = _hasOtherNameColumns || _stimuliInRows.Count == 0;
        var mayBeInHeader = _options.KnownRows is { } known && _header.Exists(known.Contains);
        var startsWithIndex = _layout.Header[0].Length == 0 || _columns.Labels.Contains(0) || _claim == NameClaim.RowNumbers;
        return new TableReading($"in rows ({NameLabel})")
        {
            Advice = (mayBeElsewhere ? " If another column names them, pass --name-column NAME." : "")
                + (mayBeInHeader ? " If the header names them, pass --stimuli-as columns." : ""),
            LeftOut = _layout.HeadingsOf(_columns.Labels),
            NameHeading = _layout.Header[_columns.Name],
            NamesAreRowNumbers = _claim == NameClaim.RowNumbers && _layout.Column(_columns.Name).IsRowNumbers,
            HasRowNumbers = _claim != NameClaim.Asked && startsWithIndex && _layout.Column(0).IsRowNumbers,
        };
    }
}
