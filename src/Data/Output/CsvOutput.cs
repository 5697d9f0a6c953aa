using System.Buffers;
using System.Globalization;

namespace NeuroBasis.Data.Output;

/// <summary>Writes RFC 4180 tables in which text can never be a live formula.</summary>
internal static class CsvOutput
{
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>Strings are text; numbers round-trip; null is an empty cell.</summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.WriteText(path, writer => Write(writer, header, rows));

    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        var digits = new char[LongestNumber];
        foreach (var row in rows.Prepend(header))
        {
            var separator = "";
            foreach (var value in row)
            {
                writer.Write(separator);
                writer.Write(Cell(value, digits));
                separator = ",";
            }

            writer.Write('\n');
        }
    }

    /// <summary>Undoes the apostrophe that guards a name, so that our own tables read back unchanged.</summary>
    public static string Unguard(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    private static ReadOnlySpan<char> Cell(object? value, Span<char> digits) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        string text => Quote(LooksLikeFormula(text) ? "'" + text : text),
        ISpanFormattable number when number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture) =>
            digits[..length],
        _ => throw new ArgumentException($"A {value.GetType().Name} is no table cell.", nameof(value)),
    };

    // Apostrophes are skipped so that a name which already looks guarded is guarded again, and so survives Unguard.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
