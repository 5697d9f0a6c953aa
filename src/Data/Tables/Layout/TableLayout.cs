using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>A table's header and first rows, from which its layout is judged, and the way to the other rows.</summary>
internal sealed class TableLayout : IDisposable
{
    private const int SampledRows = 50;
    private const int SampledCells = 500_000;
    private const int FewestSampledRows = 8;

    private readonly CancellationToken _cancellation;
    private readonly List<TextRow> _sample;
    private readonly int _rowsRead;
    private readonly bool _isWhole;
    private IEnumerator<TextRow>? _unread;

    private TableLayout(TableSource source, IEnumerator<TextRow> rows, CancellationToken cancellation)
    {
        (Source, _unread, _cancellation) = (source, rows, cancellation);
        (var first, _isWhole) = FirstRows(rows);
        if (first.Count < 2)
        {
            throw new InputException(
                $"{Path} {(first.Count == 0 ? "is empty" : "has one row only")}. A table needs a header and rows.");
        }

        var (header, lacksCorner) = HeaderFinder.Find(first);
        (HeaderRow, _rowsRead) = (first[header], first.Count);
        string[] corner = lacksCorner ? [""] : [];
        Header = [.. corner, .. HeaderRow.Cells.Take(HeaderRow.Width).Select(cell => Name(cell, HeaderRow))];
        _sample = [.. first.Skip(header + 1).Where(row => !IsComment(row))];
    }

    public TableSource Source { get; }

    public string Path => Source.Path;

    public TextRow HeaderRow { get; }

    /// <summary>A name for every column, empty above R's row names.</summary>
    public IReadOnlyList<string> Header { get; }

    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Count);

    public int SampledRowCount => _sample.Count;

    /// <summary>Whether most of the first numbers have decimals, as counts do not.</summary>
    public bool HasFractions => _sample.Take(FewestSampledRows).SelectMany(row => row.Cells.Take(100)).Where(NumberText.IsNumber)
        .Sum(cell => double.IsInteger(NumberText.Parse(cell)!.Value.Value) ? -1 : 1) > 0;

    public static TableLayout Of(TableSource source, ReadOptions options)
    {
        var rows = source.Rows.GetEnumerator();
        try
        {
            return new TableLayout(source, rows, options.Cancellation);
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    public ColumnSample Column(int column) => new(_sample, column);

    /// <summary>Whether the column holds words. Where names belong, a single one among numbers is enough.</summary>
    public bool HoldsNames(int column)
    {
        var heading = Header[column];
        var isMeantSo = Source.IndexColumns.Contains(heading) || (column == 0 && heading.Length == 0)
            || (column <= 1 && (Headings.IsName(heading) || Headings.SideOfStimuli(heading) is not null));
        return Column(column).IsNoNumbers || (isMeantSo && Column(column).HasWords);
    }

    public List<string> HeadingsOf(IEnumerable<int> columns) => [.. columns.Select(column => Header[column])];

    /// <summary>Those of the columns whose headings pass the test.</summary>
    public List<int> Headed(IEnumerable<int> columns, Func<string, bool> applies) =>
        [.. columns.Where(column => applies(Header[column]))];

    /// <summary>A column for a message: its quoted heading, or else its number.</summary>
    public string Label(int column) =>
        Header[column].Length > 0 ? $"column {Names.Quote(Header[column])}" : $"column {column + 1}";

    public NumberReader NewNumberReader(ReadOptions options) =>
        new(Path, Source.DecimalMark ?? options.DecimalMark, Source.Separator);

    /// <summary>The rows under the header, or with it if it is data. They can be gone through again.</summary>
    public IEnumerable<TextRow> Rows(bool withHeader = false)
    {
        foreach (var row in (withHeader ? _sample.Prepend(HeaderRow) : _sample).Concat(Unsampled()))
        {
            _cancellation.ThrowIfCancellationRequested();
            CheckWidth(row);
            yield return row;
        }
    }

    /// <summary>About how many rows have such a cell in the column. No number is read for it.</summary>
    public long CountRows(int column, Func<string, bool> applies) =>
        (Source.Skim?.Invoke(column).Skip(_rowsRead - _sample.Count) ?? Rows().Select(row => row[column])).LongCount(applies);

    public string Name(string cell, TextRow row)
    {
        if (cell.Length > Limits.NameLength)
        {
            Limits.Require(cell.Length, Limits.NameLength, $"{Path}, line {row.Line},", "characters in a name");
        }

        return Names.FromCell(cell);
    }

    public string RequiredName(TextRow row, int column) => Name(row[column], row) is [_, ..] name
        ? name
        : throw new InputException(
            $"{Path}, line {row.Line}: this row has no name in {Label(column)}. Give it one, or remove it.");

    public void WarnOfText(List<int> columns, ReadOptions options)
    {
        if (columns.Count > 0)
        {
            options.Warn?.Invoke(
                $"{System.IO.Path.GetFileName(Path)}: columns of text were left out: {Names.List(HeadingsOf(columns))}.");
        }
    }

    public void Dispose() => _unread?.Dispose();

    private static (List<TextRow> Rows, bool IsWhole) FirstRows(IEnumerator<TextRow> rows)
    {
        var (first, cells, characters) = (new List<TextRow>(), 0L, 0L);
        while (first.Count < FewestSampledRows
            || (first.Count < SampledRows && cells < SampledCells && characters < Limits.LineLength))
        {
            if (!rows.MoveNext())
            {
                return (first, true);
            }

            first.Add(rows.Current);
            cells += rows.Current.Cells.Length;
            characters += rows.Current.Cells.Sum(cell => (long)cell.Length);
        }

        return (first, false);
    }

    private static bool IsComment(TextRow row) => row is { Width: 1, Cells: [['#', ..]] };

    // The first pass goes on from the sample. Later ones open the file again.
    private IEnumerable<TextRow> Unsampled()
    {
        using var rows = _unread ?? (_isWhole ? [] : Source.Rows.Skip(_rowsRead)).GetEnumerator();
        _unread = null;
        while (!_isWhole && rows.MoveNext())
        {
            if (!IsComment(rows.Current))
            {
                yield return rows.Current;
            }
        }
    }

    /// <summary>Refuses a row whose cells cannot be matched with the header's.</summary>
    private void CheckWidth(TextRow row)
    {
        if (row.Width > Header.Count || row.Cells.Length < Header.Count)
        {
            var cells = row.Width > Header.Count ? row.Width : row.Cells.Length;
            throw new InputException(
                $"{Path}, line {row.Line}: this row has {cells} cells, but the header on line {HeaderRow.Line} has " +
                $"{Header.Count}. Look for a cut-off file, a note, or a separator inside a cell.");
        }
    }
}
