using System.Globalization;
using System.Text.RegularExpressions;
using static NeuroBasis.Data.Tables.Formats.WorkbookPackage;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>
/// Finds a workbook's styles of dates and times. A spreadsheet turns "1.5" or "3:20" into one, and the number of days that it
/// stores must not pass for a value.
/// </summary>
internal static partial class DateStyles
{
    /// <summary>The styles' numbers, as cells refer to them.</summary>
    public static HashSet<string> Of(WorkbookPackage package)
    {
        var (styles, custom, index) = (new HashSet<string>(), new Dictionary<int, bool>(), 0);
        var (isInFormats, isInCellStyles) = (false, false);
        foreach (var node in package.NodesOfType("styles"))
        {
            isInFormats = (isInFormats || Starts(node, "numFmts")) && !Ends(node, "numFmts");
            isInCellStyles = (isInCellStyles || Starts(node, "cellXfs")) && !Ends(node, "cellXfs");
            int Format() => int.TryParse(node.GetAttribute("numFmtId"), out var number) ? number : 0;
            if (isInFormats && Starts(node, "numFmt"))
            {
                custom[Format()] = IsDate(node.GetAttribute("formatCode") ?? "");
            }
            else if (isInCellStyles && Starts(node, "xf"))
            {
                if (custom.GetValueOrDefault(Format(), IsBuiltInDate(Format())))
                {
                    styles.Add(index.ToString(CultureInfo.InvariantCulture));
                }

                index++;
            }
        }

        return styles;
    }

    // From 27 on, all but 45 to 47 are those of East Asian and Thai editions.
    private static bool IsBuiltInDate(int format) =>
        format is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) or (>= 71 and <= 81);

    // Letters beside a placeholder for digits are a unit.
    private static bool IsDate(string code) => Decoration().Replace(code, "").Split(';')[0].ToLowerInvariant() is var parts
        && parts.Any("dmyhs".Contains) && !parts.Any("0#?".Contains);

    /// <summary>Literal text, padding, colours, locales and fractions of a second. "[h]" is elapsed time, and stays.</summary>
    [GeneratedRegex(
        """ "[^"]*" | [\\_*]. | \[ (?! (h+|m+|s+) \] ) [^\]\[]* \] | (?<=s\]?) [.,]0+ | General | Standard """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Decoration();
}
