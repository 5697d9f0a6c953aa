using System.Buffers.Text;

namespace NeuroBasis.Data.Counting;

/// <summary>How a line holds an n-gram and its count. The surest to recognise come first.</summary>
internal enum NgramLayout
{
    /// <summary>Tokens, a tab and the count.</summary>
    Web1T,

    /// <summary>Google Books of 2009 and 2012: tokens, a year, its count and one or two other counts, parted by tabs.</summary>
    BooksByYear,

    /// <summary>Google Books of 2020: tokens and, after a tab each, any number of "year,count,books".</summary>
    BooksAllYears,

    /// <summary>Tokens and the count, parted by spaces or tabs.</summary>
    CountLast,

    /// <summary>The count and the tokens, as `uniq -c` writes them.</summary>
    CountFirst,
}

internal static class NgramLine
{
    private static ReadOnlySpan<byte> Blanks => " \t"u8;

    /// <summary>Finds the tokens and the count of a line that has no blanks at its ends.</summary>
    public static bool TryParse(NgramLayout layout, ReadOnlySpan<byte> line, out Range tokens, out long count)
    {
        var cut = layout switch
        {
            NgramLayout.CountLast => line.LastIndexOfAny(Blanks),
            NgramLayout.CountFirst => line.IndexOfAny(Blanks),
            _ => line.IndexOf((byte)'\t'),
        };
        (tokens, count) = (layout == NgramLayout.CountFirst ? (cut + 1).. : ..Math.Max(0, cut), 0);
        var after = line[(cut + 1)..];
        return cut > 0 && layout switch
        {
            NgramLayout.CountFirst => IsCount(line[..cut], out count),
            NgramLayout.BooksByYear => IsYear(after, (byte)'\t', out count),
            NgramLayout.BooksAllYears => AreYears(after, out count),
            _ => IsCount(after.TrimStart(Blanks), out count),
        };
    }

    /// <summary>The layout in words, to follow "is not".</summary>
    public static string Describe(NgramLayout layout) => layout switch
    {
        NgramLayout.Web1T => "tokens, a tab and a whole number",
        NgramLayout.BooksByYear => "tokens, a year and its counts (Google Books)",
        NgramLayout.BooksAllYears => "tokens and their counts by year (Google Books)",
        NgramLayout.CountLast => "tokens and then a whole number",
        _ => "a whole number and then tokens",
    };

    /// <summary>
    /// Whether a token of Google Books has a part of speech, as dog_NOUN and _NOUN_ do. Such n-grams count the plain ones again.
    /// </summary>
    public static bool HasTag(ReadOnlySpan<byte> tokens)
    {
        while (tokens.IndexOf((byte)'_') is >= 0 and var mark)
        {
            tokens = tokens[(mark + 1)..];
            var tag = tokens[..(tokens.IndexOfAny(" _="u8) is >= 0 and var end ? end : tokens.Length)];
            var known = "NOUN,VERB,ADJ,ADV,PRON,DET,ADP,NUM,CONJ,PRT,X,.,ROOT"u8;
            foreach (var one in known.Split((byte)','))
            {
                if (tag.SequenceEqual(known[one]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool IsCount(ReadOnlySpan<byte> text, out long count) =>
        Utf8Parser.TryParse(text, out count, out var used) && used == text.Length && count >= 0;

    private static bool IsYear(ReadOnlySpan<byte> fields, byte separator, out long count)
    {
        var place = 0;
        count = 0;
        foreach (var field in fields.Split(separator))
        {
            if (!IsCount(fields[field], out var number) || (place == 0 && number is < 1000 or > 2200))
            {
                return false;
            }

            count = place++ == 1 ? number : count;
        }

        return place is 3 or 4;
    }

    private static bool AreYears(ReadOnlySpan<byte> years, out long total)
    {
        total = 0;
        foreach (var year in years.Split((byte)'\t'))
        {
            if (!IsYear(years[year], (byte)',', out var count))
            {
                return false;
            }

            total = checked(total + count);
        }

        return true;
    }
}
