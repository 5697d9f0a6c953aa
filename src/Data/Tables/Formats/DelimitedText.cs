using NeuroBasis.Evaluation;
using nietras.SeparatedValues;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>CSV, TSV and their kin, with the separator found from the text.</summary>
internal static class DelimitedText
{
    private const int SniffedLines = 50;

    // Most counts are a single digit, which needs no string of its own.
    private static readonly string[] Digits = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

    public static TableSource Open(string path, ReadOptions options)
    {
        var separator = Separator(Sample(path, options));
        return new TableSource(path, Rows(path, separator, options))
        {
            Separator = separator,
            Skim = column => Skim(path, separator, column, options),
        };
    }

    /// <summary>The first lines that hold anything.</summary>
    public static List<string> Sample(string path, ReadOptions options)
    {
        using var reader = TextInput.OpenLeniently(path, options with { Warn = null });
        var characters = 0L;
        return [.. TextInput.Lines(reader, path)
            .Where(line => !string.IsNullOrWhiteSpace(line) && !IsFence(line))
            .Take(SniffedLines)
            .TakeWhile((line, index) => (characters += line.Length) < 1 << 20 || index < 8)];
    }

    /// <summary>A space where no other separator is in use.</summary>
    public static char Separator(IReadOnlyList<string> sample)
    {
        if (sample is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', '\t' or ';' or ',' or '|'] declaration, ..])
        {
            return declaration[^1];
        }

        // In order of trust: commas also occur in numbers and titles.
        var unquoted = sample.Select(line => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0))).ToList();
        var uses = "\t;,|".Select(mark => (Mark: mark, Lines: unquoted.Count(line => line.Trim(' ').Contains(mark)))).ToList();
        var most = uses.Max(use => use.Lines);
        return most == 0 || most * 3 < sample.Count ? ' ' : uses.First(use => use.Lines > 0.6 * most).Mark;
    }

    /// <summary>Every row that holds anything.</summary>
    public static IEnumerable<TextRow> Rows(string path, char separator, ReadOptions options) =>
        Rows(path, separator, () => TextInput.Open(path, options));

    public static IEnumerable<TextRow> Rows(string path, char separator, Func<TextReader> open)
    {
        using var text = open();
        var format = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = Guarded(path, () => format.From(text));
        for (var isFirst = true; Guarded(path, reader.MoveNext); isFirst = false)
        {
            // Sep gives its first row the number of the second.
            var row = Current(reader, path, separator, isFirst ? 1 : reader.Current.LineNumberFrom);
            var isDecoration = row.Width == 0 || (row.Width == 1 && IsFence(row[0]))
                || (row.Line == 1 && row[0].Equals("sep=", StringComparison.OrdinalIgnoreCase));
            if (!isDecoration)
            {
                yield return row;
            }
        }
    }

    /// <summary>Whether the line is a code fence, or the end-of-file mark of old Windows programs.</summary>
    public static bool IsFence(string line) => line.StartsWith("```", StringComparison.Ordinal) || line == "\u001A";

    private static IEnumerable<string> Skim(string path, char separator, int column, ReadOptions options)
    {
        using var reader = TextInput.OpenLeniently(path, options with { Warn = null });
        foreach (var line in TextInput.Lines(reader, path).Where(line => line.AsSpan().ContainsAnyExcept(separator, ' ')))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            yield return CellOf(line, separator, column);
        }
    }

    private static string CellOf(ReadOnlySpan<char> line, char separator, int column)
    {
        foreach (var cell in line.Split(separator))
        {
            if ((separator != ' ' || !line[cell].IsEmpty) && column-- == 0)
            {
                return line[cell].Trim(" \"").ToString();
            }
        }

        return "";
    }

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException error)
        {
            var limit = FormattableString.Invariant($"{Limits.LineLength:N0} characters, which is the limit");
            throw new InputException($"{path} has a row of more than {limit}. Look for an unclosed quote.", error);
        }
    }

    private static TextRow Current(SepReader reader, string path, char separator, int line)
    {
        var row = reader.Current;
        Limits.Require(row.ColCount - 1, Limits.Columns, path, "columns");
        var cells = new List<string>(row.ColCount);
        for (var column = 0; column < row.ColCount; column++)
        {
            var cell = row[column].Span.Trim();
            if (cell is ['"', .. var inner, '"'] && !inner.ToString().Replace("\"\"", "", StringComparison.Ordinal).Contains('"'))
            {
                cells.Add(inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
            }
            else if (cell.Contains('"') && cell.ContainsAny('\r', '\n', separator))
            {
                throw new InputException(
                    $"{path}, line {line}: a quote in {Names.Quote(cell.ToString())} is not closed. " +
                    "Put such a cell in quotes, and double the quote inside it.");
            }
            else if (separator != ' ' || !cell.IsEmpty)
            {
                cells.Add(cell is [>= '0' and <= '9' and var digit] ? Digits[digit - '0'] : cell.ToString());
            }
        }

        return new TextRow(line, [.. cells]);
    }
}
