namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Finds the header among a table's first rows, below any titles.</summary>
internal static class HeaderFinder
{
    /// <returns>The header's place, and whether it has no cell above the row names, as R writes it.</returns>
    public static (int Place, bool LacksCorner) Find(List<TextRow> rows)
    {
        var width = UsualWidth(rows);
        var place = Enumerable.Range(0, rows.Count - 1).FirstOrDefault(
            row => IsHeader(rows[row], rows[row + 1], width) || HeadsNumberedRows(rows, row, width));
        return (place, IsOneCellShort(rows[place], rows[place + 1], width) || HeadsNumberedRows(rows, place, width));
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
        && !(Headings.IsName(header[0]) && NumberText.IsNumber(next[1]));

    // R numbers its rows, whatever else they hold.
    private static bool HeadsNumberedRows(List<TextRow> rows, int place, int width)
    {
        var (header, body) = (rows[place], rows[(place + 1)..]);
        return header.Cells.Length == width - 1 && !header.Cells.Contains("") && body.Count > 2
            && body.TrueForAll(row => row.Cells.Length == width) && new ColumnSample(body, 0).IsRowNumbers;
    }
}
