using NeuroBasis.Data.Output;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

/// <summary>A page's printed sections and then its findings, as plain text with aligned tables.</summary>
internal static class TerminalText
{
    /// <summary>Longer findings lose their blank lines, to leave a screen of 40 lines room for warnings and paths.</summary>
    private const int MostSpacedLines = 32;

    private const int LineWidth = 110;
    private const int CellWidth = 45;

    public static string Of(Page page)
    {
        page = page.Shown;
        var findings = (page.Brief ?? page.Opening).Select(Of).OfType<string>().Prepend(Heading(page.Title, '=')).ToList();
        var spaced = string.Join("\n\n", findings);
        var ending = spaced.Split('\n').Length <= MostSpacedLines ? spaced : string.Join('\n', findings);

        // The findings come last, since a terminal shows the end of a long text.
        var sections = page.Sections.Where(section => section.Printed)
            .SelectMany(section => section.Blocks.Select(Of).Prepend(Heading(section.Title, '-')));
        return string.Join("\n\n", sections.OfType<string>().Append(ending));
    }

    private static string? Of(Block block) => block switch
    {
        Paragraph paragraph => Hanging("", paragraph.Text),
        Headline headline => Hanging("", headline.Text),
        Notice notice => Hanging("Note: ", notice.Text),
        Bullets bullets => string.Join('\n', bullets.Items.Select(item => Hanging("- ", item))),
        Terms terms => "Terms:\n" + Of(new Bullets([.. terms.Items.Select(term => $"{term.Name}: {term.Meaning}")])),
        CodeLine code => "  " + SafeText.Printable(code.Text),
        ReportTable { Caption: "" } table => Aligned(table),
        ReportTable { Folded: false, Header.Count: > 0 } table => $"{Hanging("", table.Caption)}\n\n{Aligned(table)}",
        _ => null,
    };

    private static string Heading(string title, char rule) =>
        $"{SafeText.Printable(title)}\n{new string(rule, Math.Min(title.Length, LineWidth))}";

    private static string Hanging(string marker, string text) =>
        marker + string.Join("\n" + new string(' ', marker.Length), Format.Wrap(text, LineWidth - marker.Length));

    private static string Aligned(ReportTable table)
    {
        var rows = table.Rows.Select(row => row.Select(cell => cell.Text)).Prepend(table.Header)
            .Select(row => row.Select(text => Format.Wrap(text, CellWidth)).ToList())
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
