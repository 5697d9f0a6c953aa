using System.Text;
using NeuroBasis.Data.Output;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

/// <summary>A page's opening and printed sections as plain text with aligned tables.</summary>
internal static class TerminalText
{
    private const int LineWidth = 100;
    private const int CellWidth = 48;

    public static string Of(Page page)
    {
        page = page.Shown;
        string?[] parts =
        [
            Heading(page.Title, '='),
            .. page.Opening.Select(Of),
            .. page.Sections.Where(section => section.Printed)
                .SelectMany(section => section.Blocks.Select(Of).Prepend(Heading(section.Title, '-'))),
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }

    /// <summary>Breaks at spaces. A word longer than the width keeps a line to itself.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var line = new StringBuilder();
        foreach (var word in SafeText.Printable(text).Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > width)
            {
                lines.Add(line.ToString());
                line.Clear();
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        return [.. lines, line.ToString()];
    }

    private static string? Of(Block block) => block switch
    {
        Paragraph paragraph => Hanging("", paragraph.Text),
        Notice notice => Hanging("Note: ", notice.Text),
        Bullets bullets => string.Join('\n', bullets.Items.Select(item => Hanging("- ", item))),
        Terms terms => "Terms:\n" + Of(new Bullets([.. terms.Items.Select(term => $"{term.Name}: {term.Meaning}")])),
        CodeLine code => "  " + SafeText.Printable(code.Text),
        ReportTable { Folded: false, Header.Count: > 0 } table => $"{Hanging("", table.Caption)}\n\n{Aligned(table)}",
        _ => null,
    };

    private static string Heading(string title, char rule) =>
        $"{SafeText.Printable(title)}\n{new string(rule, Math.Min(title.Length, LineWidth))}";

    private static string Hanging(string marker, string text) =>
        marker + string.Join("\n" + new string(' ', marker.Length), Wrap(text, LineWidth - marker.Length));

    private static string Aligned(ReportTable table)
    {
        var rows = table.Rows.Select(row => row.Select(cell => cell.Text)).Prepend(table.Header)
            .Select(row => row.Select(text => Wrap(text, CellWidth)).ToList())
            .ToList();
        var columns = table.Header
            .Select((_, column) => (Width: rows.Max(row => row[column].Max(line => line.Length)), Right: table.IsNumeric(column)))
            .ToList();
        return string.Join(
            '\n', rows.SelectMany(row => Enumerable.Range(0, row.Max(cell => cell.Count)).Select(line => Line(row, line))));

        string Line(List<List<string>> row, int line) => ("  " + string.Join("  ", row
            .Select(cell => cell.ElementAtOrDefault(line) ?? "")
            .Zip(columns, (text, column) => column.Right ? text.PadLeft(column.Width) : text.PadRight(column.Width)))).TrimEnd();
    }
}
