using System.Globalization;
using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Tables;

/// <summary>A cell as a number.</summary>
/// <param name="Value">If <paramref name="IsAmbiguous"/>, the value when <paramref name="Mark"/> is the decimal mark.</param>
/// <param name="Mark">The decimal mark that the cell implies, or zero.</param>
/// <param name="IsAmbiguous">Whether the mark could as well set off thousands, as in 1,234.</param>
internal readonly partial record struct NumberText(double Value, char Mark = '\0', bool IsAmbiguous = false)
{
    private static readonly HashSet<string> MissingMarks =
        new(["", "NA", "N/A", "#N/A", "<NA>", "NaN", "-NaN", "null", "None", "."], StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(string cell) => MissingMarks.Contains(cell);

    public static bool IsNumber(string cell) => Parse(cell) is { Value: not double.NaN };

    /// <summary>NaN for a missing value, and null for text.</summary>
    public static NumberText? Parse(string cell)
    {
        // Most counts are a single digit.
        if (cell is [>= '0' and <= '9' and var digit])
        {
            return new NumberText(digit - '0');
        }

        if (Plain(cell) is { } plain)
        {
            return cell.Contains('.') ? new NumberText(plain, '.', CouldBeThousands(cell, '.')) : new NumberText(plain);
        }

        return cell.ToUpperInvariant() switch
        {
            _ when IsMissing(cell) => new NumberText(double.NaN),
            "INF" or "+INF" => new NumberText(double.PositiveInfinity),
            "-INF" => new NumberText(double.NegativeInfinity),
            "TRUE" => new NumberText(1),
            "FALSE" => new NumberText(0),
            _ => Localised(cell.Replace('\u2212', '-')),
        };
    }

    public static bool CouldBeThousands(string number, char mark) =>
        number.AsSpan().TrimStart("+-") is { Length: >= 5 and <= 7 } digits
        && digits[0] != '0' && digits[^4] == mark && !digits.ContainsAny('e', 'E');

    /// <summary>A number as programs print it, or null.</summary>
    public static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static NumberText? Localised(string text)
    {
        var mark = text.Contains(',') ? ',' : text.Contains('.') ? '.' : '\0';
        if (Plain(text.Replace(',', '.')) is { } value)
        {
            return new NumberText(value, mark, mark != '\0' && CouldBeThousands(text, mark));
        }

        if (Grouped().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (group, point) = (match.Groups["group"].Value, match.Groups["point"].Value);
        var implied = point is [var written] ? written : group switch { "," => '.', "." => ',', _ => '\0' };
        var digits = text.Replace(group, "", StringComparison.Ordinal).Replace(',', '.');
        return group != point && Plain(digits) is { } grouped ? new NumberText(grouped, implied) : null;
    }

    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<group>[.,' \u00A0\u202F\u2019])[0-9]{3}(\k<group>[0-9]{3})*((?<point>[.,])[0-9]+)?$")]
    private static partial Regex Grouped();
}
