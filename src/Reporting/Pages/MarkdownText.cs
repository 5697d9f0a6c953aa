using System.Diagnostics;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Output;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

internal static partial class MarkdownText
{
    public static string Of(Page page)
    {
        string[] parts =
        [
            "# " + Escape(page.Title),
            .. page.Opening.Select(block => Of(block, page)),
            .. page.Sections.SelectMany(section =>
                section.Blocks.Select(block => Of(block, page)).Prepend("## " + Escape(section.Title))),
        ];
        return string.Join("\n\n", parts) + "\n";
    }

    public static string Of(ReportTable table)
    {
        string[] lines =
        [
            Escape(table.Caption),
            "",
            Row(table.Header.Select(Escape)),
            Row(table.Header.Select((_, column) => table.IsNumeric(column) ? "---:" : "---")),
            .. table.Rows.Select(row => Row(row.Select(Typeset))),
        ];
        return string.Join('\n', lines);
    }

    public static string Escape(string text) =>
        ListMarker().Replace(Punctuation().Replace(SafeText.Printable(text).Trim(), @"\$0"), @"\$0")
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    private static string Of(Block block, Page page) => block switch
    {
        Paragraph paragraph => Escape(paragraph.Text),
        Headline headline => $"**{Escape(headline.Text)}**",
        Notice notice => "> " + Escape(notice.Text),
        Bullets bullets => string.Join('\n', bullets.Items.Select(item => "- " + Escape(item))),
        Terms terms => string.Join('\n', terms.Items.Select(term => $"- **{Escape(term.Name)}**: {Escape(term.Meaning)}")),
        CodeLine code => $"```sh\n{SafeText.Printable(code.Text)}\n```",
        Links links => string.Join(", ", links.Items.Select(link => $"[{Escape(link.Text)}]({page.Address(link.Path)})")),
        ReportTable table => Of(table),
        Figure figure => $"![{figure.Name}]({page.Address(page.FigurePath(figure.Name))})\n\n{Escape(figure.Caption)}",
        _ => throw new UnreachableException(),
    };

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Typeset(Cell cell) =>
        cell is { Strong: true, Text.Length: > 0 } ? $"**{Escape(cell.Text)}**" : Escape(cell.Text);

    [GeneratedRegex(@"[\\`*_\[\]|#~$]")]
    private static partial Regex Punctuation();

    // What would start a list or a rule at the head of a line: "- ", "+ ", "--", "1. " and "1) ".
    [GeneratedRegex(@"^[-+](?=[ -]|$)|(?<=^\d+)[.)](?= |$)")]
    private static partial Regex ListMarker();
}
