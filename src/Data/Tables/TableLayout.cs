using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>Where a table's header, names and numbers are, judged from its first rows.</summary>
internal sealed class TableLayout
{
    private const int DecisiveCells = 8;

    private static readonly HashSet<string> NameHeadings =
        Names.SetOf(["stimulus", "stimuli", "noun", "word", "name", "item", "concept", "id", "sample", "row"]);

    private readonly string _path;

    public TableLayout(string path, IReadOnlyList<TextRow> sample)
    {
        _path = path;
        var width = UsualWidth(sample);
        HeaderIndex = Enumerable.Range(0, sample.Count - 1).FirstOrDefault(row => IsHeader(sample[row], sample[row + 1], width));
        HeaderRow = sample[HeaderIndex];
        string[] corner = IsOneCellShort(HeaderRow, sample[HeaderIndex + 1], width) ? [""] : [];
        Header = [.. corner, .. HeaderRow.Cells.Take(HeaderRow.Width).Select(cell => Name(cell, HeaderRow))];

        var body = sample.Skip(HeaderIndex + 1).ToList();
        var text = Enumerable.Range(0, Header.Count).Where(column => HoldsText(body, column)).ToList();
        var mayName = Enumerable.Range(0, Header.Count).Where(column => column == 0 || text.Contains(column));
        NameColumn = mayName.FirstOrDefault(column => NameHeadings.Contains(Header[column]), text.FirstOrDefault());
        OtherTextColumns = [.. text.Where(column => column != NameColumn)];
        ValueColumns =
            [.. Enumerable.Range(0, Header.Count).Except(text).Where(column => column != NameColumn && IsData(body, column))];
    }

    public int HeaderIndex { get; }

    public TextRow HeaderRow { get; }

    /// <summary>A name for every column, empty above R's row names.</summary>
    public IReadOnlyList<string> Header { get; }

    public int NameColumn { get; }

    public IReadOnlyList<int> OtherTextColumns { get; }

    public IReadOnlyList<int> ValueColumns { get; }

    /// <summary>
    /// Whether the supposed header is a row of data. Numbered columns, as pandas writes them, are distinct and rise.
    /// </summary>
    public bool LacksHeader
    {
        get
        {
            var corner = Header[NameColumn];
            if (corner.Length == 0 || NameHeadings.Contains(corner)
                || !ValueColumns.All(column => NumberText.IsNumber(Header[column])))
            {
                return false;
            }

            var numbers = ValueColumns.Select(column => NumberText.Parse(Header[column])!.Value.Value).ToList();
            return numbers.Count < 8
                ? !numbers.Select((number, index) => number - index).All(offset => offset == numbers[0] && offset is 0 or 1)
                : !numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        }
    }

    public string Name(string cell, TextRow row)
    {
        if (cell.Length > Limits.NameLength)
        {
            Limits.Require(cell.Length, Limits.NameLength, $"{_path}, line {row.Line},", "characters in a name");
        }

        return Names.FromCell(cell);
    }

    /// <summary>Refuses a row whose cells cannot be matched with the header's.</summary>
    public void CheckWidth(TextRow row)
    {
        if (row.Width > Header.Count || row.Cells.Length < Header.Count)
        {
            var cells = row.Width > Header.Count ? row.Width : row.Cells.Length;
            throw new InputException(
                $"{_path}, line {row.Line}: this row has {cells} cells, but the header on line {HeaderRow.Line} has " +
                $"{Header.Count}. Look for a cut-off file, a note, or a separator inside a cell.");
        }
    }

    private static int UsualWidth(IReadOnlyList<TextRow> sample)
    {
        var withNumbers = sample.Skip(1).Where(row => row.Width > 1 && row.Cells.Any(NumberText.IsNumber)).ToList();
        return (withNumbers.Count > 0 ? withNumbers : sample)
            .CountBy(row => row.Width)
            .MaxBy(group => (group.Value, group.Key)).Key;
    }

    // Titles are narrower than the table or have gaps. R's header is one cell short, and data follows it at once.
    private static bool IsHeader(TextRow row, TextRow next, int width)
    {
        var filled = row.Cells.Count(cell => cell.Length > 0);
        var isBeforeData = next[0].Length > 0 && next.Cells.Skip(1).Count(NumberText.IsNumber) * 2 >= Math.Max(1, width - 2);
        return row.Width >= width
            ? filled >= width || (filled == width - 1 && row[0].Length == 0) || isBeforeData
            : filled == width - 1 && isBeforeData;
    }

    // Where the header does name its first column, a spare cell is more likely a separator inside a number.
    private static bool IsOneCellShort(TextRow header, TextRow next, int width) =>
        header.Cells.Length == next.Cells.Length - 1 && header.Width < width
        && !(NameHeadings.Contains(header[0]) && NumberText.IsNumber(next[1]));

    // A column with a stray word, or with units after its numbers, still holds numbers: its cells get their own error.
    private static bool HoldsText(List<TextRow> body, int column)
    {
        var balance = 0;
        for (var row = 0; row < body.Count && Math.Abs(balance) < DecisiveCells; row++)
        {
            balance += body[row][column] switch
            {
                "" => 0,
                [>= '0' and <= '9' or '-' or '+' or '(' or '#' or '$' or '<' or '>' or '\u2212', ..] => -1,
                var cell when NumberText.IsMissing(cell) => 0,
                var cell => NumberText.IsNumber(cell) ? -1 : 1,
            };
        }

        return balance > 0;
    }

    // Row numbers that pandas or R put before the names, and empty spacer columns, have no heading.
    private bool IsData(List<TextRow> body, int column)
    {
        if (Header[column].Length > 0)
        {
            return Header[column] is not ("Unnamed: 0" or "__index_level_0__");
        }

        return column == 0 || body.All(row => row[column].Length == 0) ? false : throw new InputException(
            $"{_path}, line {HeaderRow.Line}: column {column + 1} has values but no name. Give it one, or remove it.");
    }
}
