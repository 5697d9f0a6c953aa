using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using static NeuroBasis.Data.Brains.Regions.AtlasLabels;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Finds the column of numbers and the column of names in a table of an atlas's regions.</summary>
internal sealed class LabelTable
{
    private static readonly string[] NumberHeadings = ["index", "id", "value", "number", "key", "label"];

    private static readonly string[] NameHeadings =
    [
        "name", "region", "roi", "label", "labelname", "labels", "names", "regions", "rois", "roiname", "regionname", "parcel",
        "parcelname",
    ];

    private readonly string _path;
    private readonly string[] _headings;
    private readonly List<TextRow> _body;
    private readonly List<int> _numberColumns;
    private readonly List<int> _textColumns;

    private LabelTable(string path, List<TextRow> rows)
    {
        // A row without text is no region's. In pandas' headings, the columns that have no name are numbers.
        var above = rows.TakeWhile(row => !row.Cells.Any(IsNumber) || !row.Cells.Any(IsText)).ToList();
        _path = path;
        _body = rows[above.Count..];
        var columns = Enumerable.Range(0, _body.Select(row => row.Width).DefaultIfEmpty().Max()).ToList();
        _numberColumns = columns.FindAll(column => _body.TrueForAll(row => IsNumber(row[column])));
        _textColumns = columns.FindAll(column => _body.Exists(row => IsText(row[column])));
        _headings = [.. above.LastOrDefault(row => row.Cells.Any(HeadsNames))?.Cells.Select(Squeezed) ?? []];

        // R's write.table gives its column of row names no heading, so the others stand one too far left.
        if (_headings.Length == columns.Count - 1 && _numberColumns.Contains(0) && !Headed(NameHeadings, _textColumns).Any())
        {
            _headings = ["", .. _headings];
        }
    }

    public static bool HeadsNames(string cell) => NameHeadings.Contains(Squeezed(cell));

    public static AtlasLabels Read(string path, List<TextRow> rows, IReadOnlySet<double> numbers) =>
        new LabelTable(path, rows).Read(numbers);

    private static bool IsText(string cell) => cell.Length > 0 && !IsNumber(cell);

    private static string Squeezed(string heading) => string.Concat(Names.Key(heading).Where(char.IsLetterOrDigit));

    private AtlasLabels Read(IReadOnlySet<double> numbers)
    {
        if (_numberColumns.Count == 0)
        {
            throw NoNumbers();
        }

        var numberColumn = NumberColumn(numbers);
        AtlasLabels In(int column) => Of(_path, _body.Select(row => (Number(row[numberColumn])!.Value, row[column])));
        if (Headed(NameHeadings, _textColumns).ToList() is [var headed, ..])
        {
            return In(headed);
        }

        return IsAalTable() ? In(1) with { Abbreviations = In(0).ByNumber } : In(_textColumns[0]);
    }

    private IEnumerable<int> Headed(string[] headings, List<int> columns) =>
        headings.Select(heading => Array.IndexOf(_headings, heading)).Where(columns.Contains);

    // AAL's own table has an abbreviation, a name and a number, without headings.
    private bool IsAalTable() => _textColumns is [0, 1] && _numberColumns is [2]
        && _body.DistinctBy(row => row[1]).Count() == _body.Count
        && _body.Sum(row => row[1].Length) > _body.Sum(row => row[0].Length);

    // Other columns may count the rows or hold colours. The atlas's column has each of its numbers once.
    private int NumberColumn(IReadOnlySet<double> numbers)
    {
        var candidates = Headed(NumberHeadings, _numberColumns).ToList() is [_, ..] headed ? headed : _numberColumns;
        var fitting = candidates.FindAll(column =>
            numbers.IsSubsetOf(NumbersIn(column)) && NumbersIn(column).Distinct().Count() == _body.Count);
        if (fitting.Count == 0)
        {
            // The closest column gives the most telling message about what is missing.
            return candidates.MaxBy(column => NumbersIn(column).Distinct().Count(numbers.Contains));
        }

        var rivals = fitting.FindAll(column => !NumbersIn(column).SequenceEqual(NumbersIn(fitting[0])));
        return rivals.Count == 0 ? fitting[0] : throw new InputException(
            $"{_path} has the atlas's numbers in column {fitting[0] + 1} and in column {rivals[0] + 1}, beside different " +
            "names. Keep only the right column, under the heading index, and the names under the heading name.");
    }

    private IEnumerable<double> NumbersIn(int column) => _body.Select(row => Number(row[column])!.Value);

    private InputException NoNumbers()
    {
        if (_body.Count == 0)
        {
            return Unusable(_path);
        }

        var likeliest = Enumerable.Range(0, _body[0].Width).MaxBy(column => _body.Count(row => IsNumber(row[column])));
        var stray = _body.First(row => !IsNumber(row[likeliest]));
        return new InputException(
            $"{_path}, line {stray.Line}: {Names.Quote(stray[likeliest])} stands where a region's number belongs. " +
            "Correct or delete that line.");
    }
}
