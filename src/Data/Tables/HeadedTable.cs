using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>A table of text whose columns are known by their headings, in any order and letter case.</summary>
internal sealed class HeadedTable
{
    private const int MostTitleRows = 10;

    private static readonly HashSet<string> MissingMarks = ["NA", "n/a", "N/A", "NaN", "nan", "<NA>"];
    private static readonly HashSet<string> FormulaErrors = ["#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#SPILL!"];

    private readonly Dictionary<string, int> _columns = [];

    /// <param name="path">CSV, TSV or a workbook.</param>
    /// <param name="required">The headings that it must have.</param>
    /// <param name="optional">The other headings that mean something. Any further column gets a warning.</param>
    /// <param name="mostRows">The limit.</param>
    /// <param name="options">How text is read.</param>
    public HeadedTable(string path, string[] required, string[] optional, int mostRows, ReadOptions options)
    {
        Path = path;
        var rows = TableReader.ReadText(path, options).Take(MostTitleRows + mostRows + 1).ToList();
        var header = FindHeader(rows, required);
        var body = rows.Skip(rows.IndexOf(header) + 1).ToList();
        Limits.Require(body.Count, mostRows, path, "rows");

        // Tables that were pasted together repeat their header.
        body.RemoveAll(row => row.Cells.SequenceEqual(header.Cells) || (row.Width == 1 && row[0].StartsWith('#')));
        Rows = body.Count > 0 ? body : throw new InputException($"{path} has a header, but no rows. Add them below it.");

        // R writes no heading above its row numbers.
        var hasRowNames = body.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1 && NumberText.IsNumber(row[0]))
            && body.Exists(row => row.Width > header.Width);
        var first = hasRowNames ? 1 : 0;
        if (body.Find(row => row.Width > first + header.Width) is { } wide)
        {
            throw new InputException(
                $"{PlaceOf(wide)}: {wide.Width} cells, but the header has {header.Width}. Put a cell with a comma in quotes.");
        }

        NoteColumns(header, first, [.. required, .. optional], options);
    }

    public string Path { get; }

    public IReadOnlyList<TextRow> Rows { get; }

    public bool Has(string heading) => _columns.ContainsKey(heading);

    public string PlaceOf(TextRow row) => $"{Path}, line {row.Line}";

    /// <summary>The cell as the user wrote it. Empty if the table has no such column.</summary>
    public string Cell(TextRow row, string heading)
    {
        var cell = _columns.TryGetValue(heading, out var column) ? CsvOutput.Unguard(row[column]) : "";
        Limits.Require(cell.Length, Limits.CellLength, Path, "characters in a cell");
        return cell;
    }

    /// <summary>The cell as a cleaned name.</summary>
    public string Name(TextRow row, string heading)
    {
        var name = Names.Clean(Cell(row, heading));
        if (FormulaErrors.Contains(name))
        {
            throw new InputException($"{PlaceOf(row)}: the {heading} is the spreadsheet's error {name}. Correct the cell.");
        }

        return name.Length <= Limits.NameLength ? name : throw new InputException(
            $"{PlaceOf(row)}: the {heading} has more than {Limits.NameLength:N0} characters, which is the limit. Shorten it.");
    }

    /// <summary>Null for an empty cell, and for the marks that R, pandas and BIDS write in its place.</summary>
    public string? Optional(TextRow row, string heading) =>
        Name(row, heading) is [_, ..] name && !MissingMarks.Contains(name) ? name : null;

    private static string Heading(string cell) => Names.Key(cell).TrimStart('#', ' ');

    private TextRow FindHeader(List<TextRow> rows, string[] required)
    {
        var header = rows.Take(MostTitleRows).MaxBy(row => row.Cells.Select(Heading).Intersect(required).Count())
            ?? throw new InputException($"{Path} is empty. It needs the header '{string.Join(',', required)}' and rows.");
        if (required.Except(header.Cells.Select(Heading)).ToList() is [_, ..] missing)
        {
            throw new InputException(
                $"{PlaceOf(header)}: the header lacks {Names.List(missing)}. It has {Names.List(header.Cells)}; " +
                "rename a column, or add one.");
        }

        return header;
    }

    private void NoteColumns(TextRow header, int first, string[] known, ReadOptions options)
    {
        var unknown = new List<string>();
        foreach (var (column, heading) in header.Cells.Select(Heading).Index().Where(heading => heading.Item != ""))
        {
            if (!known.Contains(heading))
            {
                unknown.Add(heading);
            }
            else if (!_columns.TryAdd(heading, first + column))
            {
                throw new InputException($"{Path} has several columns named '{heading}'. Rename all but one.");
            }
        }

        if (unknown.Count > 0)
        {
            options.Warn?.Invoke(
                $"{System.IO.Path.GetFileName(Path)}: these columns are not known, and were ignored: " +
                $"{Names.List(unknown, heading => Names.WithNear(heading, known))}.");
        }
    }
}
