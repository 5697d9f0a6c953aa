using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Reads a table of stimuli by features, or the other way round, in one pass that keeps only what is wanted.</summary>
internal sealed class WideTable
{
    private readonly TableLayout _layout;
    private readonly ReadOptions _options;
    private readonly TableColumns _columns;
    private readonly NameClaim _claim;
    private readonly bool _hasOtherNameColumns;
    private readonly HashSet<string> _stimuliInRows = Names.SetOf([]);
    private readonly HashSet<string> _featuresInRows = Names.SetOf([]);
    private long _rowCount;

    public WideTable(TableLayout layout, NameColumnChoice choice, ReadOptions options)
    {
        (var name, _claim) = choice.Settle();
        (_layout, _options, _columns, _hasOtherNameColumns) = (layout, options, new TableColumns(layout, name), choice.HasAlternatives);
    }

    private List<string> Header => [.. _columns.Values.Select(column => _layout.Header[column])];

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

        if (_columns.Text.Count > 0)
        {
            _options.Warn?.Invoke($"{Path.GetFileName(_layout.Path)}: columns of text were left out: " +
                $"{Names.List(_columns.Text.Select(column => _layout.Header[column]))}.");
        }

        var (upright, transposed) = ReadBothWays();
        var side = _options.StimuliAs ?? Side() ?? (Orientation.Agree(upright(), transposed()) ? TableSide.Rows : throw new InputException(
            $"{_layout.Path} has the names that are needed both in its rows ({NameLabel}) and in its header, and the two " +
            "readings differ. Say where the stimuli are, with --stimuli-as rows or --stimuli-as columns."));
        var table = side == TableSide.Rows ? upright() : transposed();
        return (_options.WantedRows is null ? Totals.WithoutLastRow(_layout.Path, table, _options) : table) with { Reading = Reading(side) };
    }

    // Which way round the table is shows only at its end, so the wanted rows and the wanted columns are both kept.
    private (Func<NamedTable> Upright, Func<NamedTable> Transposed) ReadBothWays()
    {
        var (wanted, numbers, name) = (_options.WantedRows, _layout.NewNumberReader(_options), _columns.Name);
        var (otherRows, otherColumns) = (new OtherNames(wanted), new OtherNames(wanted));
        var wantedColumns = _columns.Values.FindAll(
            column => wanted is not null && _options.StimuliAs != TableSide.Rows && otherColumns.IsWanted(_layout.Header[column]));
        var byRows = new KeptCells(_layout, _columns.Values, numbers, () => _layout.CountRows(name, cell => wanted?.Contains(cell) != false));
        var byColumns = new KeptCells(_layout, wantedColumns, numbers, () => _layout.CountRows(name, _ => true));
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
        NamedTable Upright() => byRows.ToTable() is var table && wanted is null ? table : table.WithRows(
            [.. Enumerable.Range(0, table.Rows.Count).Where(row => wanted!.Contains(table.Rows[row]))]) with { OtherRows = otherRows.Seen };
        return (Upright, () => (wanted is null ? byRows : byColumns).ToTable().Transposed() with { OtherRows = otherColumns.Seen });
    }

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
        var (header, declared) = (Header, Headings.SideOfStimuli(_layout.Header[_columns.Name]));
        if (_options.KnownColumns is { } features)
        {
            var side = Orientation.ByFeatures(_featuresInRows.Count, SideNames.Of(header, features).Found, declared);
            if (side is not null || _options.KnownRows is null)
            {
                return side;
            }
        }

        if (_options.KnownRows is not { } stimuli)
        {
            return TableSide.Rows;
        }

        // Columns that are merely numbered match numbered stimuli by accident.
        var rows = new SideNames(_stimuliInRows.Count, _rowCount);
        var isAccident = rows.AreAllStimuli && rows.Found == stimuli.Count && header.Count < stimuli.Count
            && header.TrueForAll(NumberText.IsNumber) && NumberedHeader.Count(header.ConvertAll(cell => NumberText.Parse(cell)!.Value.Value));
        return isAccident ? TableSide.Rows
            : Orientation.Choose(rows, SideNames.Of(header, stimuli), stimuli.Count, declared);
    }

    private TableReading Reading(TableSide side)
    {
        var inHeader = _options.KnownRows is { } known && Header.Exists(known.Contains);
        return new TableReading(side == TableSide.Rows ? $"in rows ({NameLabel})" : "in columns (the header)")
        {
            Advice = side == TableSide.Columns ? $" If they are the rows ({NameLabel}), pass --stimuli-as rows."
                : (_hasOtherNameColumns || _stimuliInRows.Count == 0 ? " If another column names them, pass --name-column NAME." : "")
                    + (inHeader ? " If the header names them, pass --stimuli-as columns." : ""),
            LeftOut = [.. _columns.Labels.Select(column => Names.Quote(_layout.Header[column]))],
            NamesAreRowNumbers = side == TableSide.Rows && _claim == NameClaim.RowNumbers && _layout.Column(_columns.Name).IsRowNumbers,
            HasRowNumbers = side == TableSide.Rows && _claim != NameClaim.Asked
                && (_layout.Header[0].Length == 0 || _columns.Labels.Contains(0)) && _layout.Column(0).IsRowNumbers,
        };
    }
}
