using System.Globalization;
using System.Text;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Reporting;

/// <summary>Numbers and lists as the reports spell them, in any culture.</summary>
internal static class Format
{
    public const string ThreeDecimals = "0.000";
    public const string SignedThreeDecimals = "+0.000;-0.000;0.000";

    public static string Number(double value, string format = ThreeDecimals) =>
        value.ToString(format, CultureInfo.InvariantCulture);

    public static string Signed(double value) => Number(value, SignedThreeDecimals);

    /// <summary>A figure, and in brackets its interval if it has one.</summary>
    public static string WithInterval(Estimate estimate, string format = ThreeDecimals) =>
        Number(estimate.Value, format) + (estimate is { Low: { } low, High: { } high }
            ? $" (95% interval {Number(low, format)} to {Number(high, format)})"
            : "");

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun, string? plural = null) =>
        $"{Count(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>"3 to 5", or one number if all are the same.</summary>
    public static string Range(IEnumerable<int> counts) =>
        counts.Min() == counts.Max() ? Count(counts.Min()) : $"{Count(counts.Min())} to {Count(counts.Max())}";

    public static string Scientific(double value) => value == 0 ? "0" : Number(value, "0.#e0");

    /// <summary>Two significant digits, for a value of unknown scale.</summary>
    public static string Brief(double value) => Math.Abs(value) switch
    {
        < 1e-3 or >= 1e5 => Scientific(value),
        >= 10 => Number(value, "0"),
        _ => Number(value, "G2"),
    };

    public static string PValue(double value) => value < 0.001 ? Scientific(value) : Number(value);

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"a, b and c", with a count in place of the items past <paramref name="most"/>.</summary>
    public static string List(IEnumerable<string> items, int most = int.MaxValue)
    {
        var all = items.ToList();
        if (all.Count - 1 > most)
        {
            all = [.. all.Take(most), $"{Count(all.Count - most)} more"];
        }

        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}";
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
}
