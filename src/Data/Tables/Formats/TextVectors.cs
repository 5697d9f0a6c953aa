using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>GloVe, word2vec and fastText text: a token and its numbers on each line, perhaps under a line of two sizes.</summary>
internal static class TextVectors
{
    private static readonly char[] Blanks = [' ', '\t'];

    /// <summary>The length of the vectors, or null if these lines are those of a table with a header.</summary>
    public static int? Dimensions(IReadOnlyList<string> sample, ReadOptions options)
    {
        if (sample.Count < 2)
        {
            return null;
        }

        if (Sizes(sample[0]) is (_, var declared) && sample.Skip(1).Any(line => TrailingNumbers(line) >= declared))
        {
            return declared;
        }

        // A token may itself end in a number, so the commonest count decides. Whole numbers above tabs are a header.
        var usual = sample.CountBy(TrailingNumbers).MaxBy(group => (group.Value, -group.Key)).Key;
        var mayBeHeader = sample[0].Count(character => character == '\t') > 1 && !sample[0].Contains('.');
        var isVector = usual >= 2 && TrailingNumbers(sample[0]) >= usual && !mayBeHeader;
        return isVector && !HasHeader(sample, usual, options) ? usual : null;
    }

    /// <summary>The number of vectors and their length, if this line declares them.</summary>
    public static (long Count, int Dimensions)? Sizes(string line) =>
        Fields(line) is [var left, var right] && long.TryParse(left, out var count) && int.TryParse(right, out var dimensions)
        && count >= 0 && dimensions > 0 ? (count, dimensions) : null;

    public static NamedTable Read(string path, int dimensions, ReadOptions options)
    {
        var rows = new VectorRows(path, dimensions, options.WantedRows);
        var firstWords = options.WantedRows is { } wanted ? Names.SetOf(wanted.Select(FirstWord)) : null;
        var (number, vectors, declared) = (0L, 0L, 0L);
        using var reader = TextInput.OpenLeniently(path, options);
        foreach (var line in TextInput.Lines(reader, path))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            number++;
            if (string.IsNullOrWhiteSpace(line) || DelimitedText.IsFence(line))
            {
                continue;
            }

            if (vectors + declared == 0 && Sizes(line) is (var count, _))
            {
                declared = count;
                continue;
            }

            // Only a line that may hold a wanted token is split and parsed.
            vectors++;
            if (firstWords?.Contains(FirstWord(line)) != false)
            {
                Take(rows, Fields(line), dimensions, $"{path}, line {number}");
            }
        }

        if (vectors < declared)
        {
            options.Warn?.Invoke($"{Path.GetFileName(path)} declares {declared} vectors but holds {vectors}. It may be cut off.");
        }

        return rows.ToTable();
    }

    private static bool HasHeader(IReadOnlyList<string> sample, int dimensions, ReadOptions options)
    {
        var first = Fields(sample[0]);
        return Names.Comparer.Equals(first[0], options.NameColumn) || (options.KnownRows?.Contains(first[0]) != true
            && NumberedHeader.HeadsVectors(
                first[0],
                [.. first[^dimensions..].Select(field => NumberText.Plain(field)!.Value)],
                sample.Skip(1).Select(line => Fields(line).FirstOrDefault(""))));
    }

    private static void Take(VectorRows rows, string[] fields, int dimensions, string place)
    {
        var token = string.Join(' ', fields[..Math.Max(1, fields.Length - dimensions)]);
        if (rows.RowOf(token) is not { } row)
        {
            return;
        }

        if (fields.Length <= dimensions)
        {
            throw new InputException(
                $"{place}: {Names.Quote(token)} has {fields.Length - 1} numbers, where the others have {dimensions}.");
        }

        rows.Add(row, token, Array.ConvertAll(fields[^dimensions..], field =>
            NumberText.Plain(field) ?? throw new InputException(
                $"{place}: {Names.Quote(field)} in the vector of {Names.Quote(token)} is not a number.")));
    }

    private static string[] Fields(string line) => line.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);

    private static string FirstWord(string line)
    {
        var text = line.AsSpan().TrimStart();
        return text[..(text.IndexOfAny(' ', '\t', '_') is >= 0 and var end ? end : text.Length)].ToString();
    }

    private static int TrailingNumbers(string line) =>
        Fields(line).Skip(1).Reverse().TakeWhile(field => NumberText.Plain(field) is not null).Count();
}
