using System.Buffers.Text;
using System.Text;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>
/// Counts the tokens and pairs behind n-gram counts. N-grams overlap, so one pair in the original text lies in several.
/// It is counted in only one: the shortest available that starts at its left token and reaches its right one.
/// </summary>
internal sealed class NgramScanner(CountSettings settings, Tally tally, NgramOrders orders) : IChunkScanner
{
    private readonly Token[] _tokens = new Token[NgramOrders.Longest];

    /// <summary>Splits a line into its tokens and its count.</summary>
    public static bool TryParse(ReadOnlySpan<byte> line, out ReadOnlySpan<byte> tokens, out long count)
    {
        var tab = line.IndexOf((byte)'\t');
        var number = line[(tab + 1)..].Trim(" \t"u8);
        tokens = line[..Math.Max(0, tab)].Trim((byte)' ');
        return Utf8Parser.TryParse(number, out count, out var used) && used == number.Length && count >= 0 && !tokens.IsEmpty;
    }

    public void Scan(Chunk chunk)
    {
        var text = chunk.Text.Span;
        for (int start = 0, length; start < text.Length; start += length + 1)
        {
            var rest = text[start..];
            length = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : rest.Length;
            if (TryParse(rest[..length], out var tokens, out var count))
            {
                var order = ReadTokens(rest.TrimStart((byte)' '), tokens.Length);
                Limits.Require(order, NgramOrders.Longest, chunk.Path, "tokens in an n-gram");
                Count(order, tokens.EndsWith(" </S>"u8) || tokens.EndsWith(" </s>"u8), count);
            }
            else if (!rest[..length].Trim(" \t"u8).IsEmpty)
            {
                throw new InputException(
                    $"{chunk.Path}, line {chunk.FirstLine + text[..start].Count((byte)'\n')}: " +
                    $"{Names.Quote(Encoding.UTF8.GetString(rest[..length]))} is not tokens, a tab and a whole number. " +
                    "Leave the file out, or use --format text if it is running text.");
            }
        }
    }

    // The text runs on past the tokens, which lets the tokenizer load sixteen bytes at a time.
    private int ReadTokens(ReadOnlySpan<byte> text, int end)
    {
        var order = 0;
        for (var position = 0; position < end && order <= _tokens.Length; position++)
        {
            var start = position;
            position += tally.Tokenizer.Read(text[position..], out var token);
            for (; position < end && text[position] != ' '; position++)
            {
                token = Token.Filler;
            }

            if (position > start && order++ < _tokens.Length)
            {
                _tokens[order - 1] = token;
            }
        }

        return order;
    }

    private void Count(int order, bool endsSentence, long count)
    {
        orders.Meet(order);
        var nearest = orders.NearestDistance(order);
        var farthest = Math.Min(settings.Window, order - 1);
        if (nearest > farthest)
        {
            return;
        }

        // No n-gram starts in a sentence's last places, so the one that ends the sentence stands in for them.
        var starts = endsSentence ? order : 1;
        Span<Occurrence> found = stackalloc Occurrence[order];
        for (var place = 0; place < order; place++)
        {
            found[place] = tally.Add(_tokens[place], nearest == 0 && place < starts ? count : 0);
        }

        for (var left = 0; left < starts; left++)
        {
            for (var right = left + Math.Max(1, nearest); right <= Math.Min(left + farthest, order - 1); right++)
            {
                tally.AddPair(found[left], found[right], count);
            }
        }
    }
}
