using NeuroBasis.Data.Output;

namespace NeuroBasis.Reporting.Tables;

/// <summary>A table float that needs no LaTeX package.</summary>
internal static class LatexTable
{
    public static string Of(ReportTable table)
    {
        var columns = table.Header.Select((_, column) => Alignment(table, column));
        string[] lines =
        [
            @"\begin{table}",
            @"\centering",
            $@"\caption{{{Escape(table.Caption)}}}",
            @"\smallskip\footnotesize\setlength{\tabcolsep}{3pt}",
            $@"\begin{{tabular}}{{{string.Concat(columns)}}}",
            @"\hline",
            Row(table.Header.Select(Escape)),
            @"\hline",
            .. table.Rows.Select(row => Row(row.Select(Typeset))),
            @"\hline",
            @"\end{tabular}",
            @"\end{table}",
        ];
        return string.Join('\n', lines) + "\n";
    }

    public static string Escape(string text) => string.Concat(SafeText.Printable(text).Select(character => character switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '`' => @"\textasciigrave{}",
        '²' => @"\textsuperscript{2}",
        '"' => "''",
        // At the start of a row, these would be read as arguments of the line break before it.
        '[' or '*' => $"{{{character}}}",
        _ => character.ToString(),
    })).Replace("--", "-{}-{}", StringComparison.Ordinal);

    // A paragraph column breaks lines only at spaces.
    private static string Alignment(ReportTable table, int column) =>
        table.IsNumeric(column) ? "r"
        : table.IsProse(column) && table.Rows.Any(row => row[column].Text.Contains(' ')) ? @"p{0.35\linewidth}"
        : "l";

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string Typeset(Cell cell)
    {
        var text = cell is { Value: not null, Text: ['-', .. var digits] } ? "$-$" + Escape(digits) : Escape(cell.Text);
        return cell.Strong ? $@"\textbf{{{text}}}" : text;
    }
}
