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
    private readonly Phrases _phrases = Phrases.InNgrams(settings.Stimuli, tally.Lexicon);

    public void Scan(Chunk chunk)
    {
        var text = chunk.Text.Span;
        var hasTags = chunk.Layout is NgramLayout.BooksByYear or NgramLayout.BooksAllYears;
        for (int start = 0, length; start < text.Length; start += length + 1)
        {
            while (start < text.Length && IsBlank(text[start]))
            {
                start++;
            }

            var rest = text[start..];
            length = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : rest.Length;
            var line = WithoutLastBlanks(rest[..length]);
            if (NgramLine.TryParse(chunk.Layout, line, out var place, out var count))
            {
                var tokens = line[place];
                var order = ReadTokens(rest[place.Start..], tokens.Length);
                Limits.Require(order, NgramOrders.Longest, chunk.Path, "tokens in an n-gram");
                orders.Meet(order);
                if (!(hasTags && NgramLine.HasTag(tokens)))
                {
                    Count(order, order > 1 && EndsSentence(WithoutLastBlanks(tokens)), count);
                }
            }
            else if (!line.IsEmpty)
            {
                throw new InputException(
                    $"{chunk.Path}, line {chunk.FirstLine + text[..start].Count((byte)'\n')}: " +
                    $"{Names.Quote(Encoding.UTF8.GetString(line))} is not {NgramLine.Describe(chunk.Layout)}. " +
                    "Leave the file out, or use --format text if it is running text.");
            }
        }
    }

    private static bool IsBlank(byte character) => character is (byte)' ' or (byte)'\t';

    private static ReadOnlySpan<byte> WithoutLastBlanks(ReadOnlySpan<byte> text) =>
        text is [.., var last] && IsBlank(last) ? text.TrimEnd(" \t"u8) : text;

    private static bool EndsSentence(ReadOnlySpan<byte> tokens) =>
        tokens.EndsWith("</S>"u8) || tokens.EndsWith("</s>"u8) || tokens.EndsWith("_END_"u8);

    // The text runs on past the tokens, which lets the tokenizer load sixteen bytes at a time.
    private int ReadTokens(ReadOnlySpan<byte> text, int end)
    {
        var order = 0;
        for (var position = 0; position < end && order <= _tokens.Length; position++)
        {
            var start = position;
            var plain = position += tally.Tokenizer.Read(text[position..], out var token);
            while (position < end && !IsBlank(text[position]))
            {
                position++;
            }

            if (position > plain)
            {
                // A token with punctuation is no word, but it may be a phrase or a part of one.
                token = _phrases.AreNone
                    ? Token.Filler
                    : tally.Lexicon.Of(CaseFolding.Fold(Encoding.UTF8.GetString(text[start..position])));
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
        // No n-gram starts in a sentence's last places, so the one that ends the sentence stands in for them.
        var starts = endsSentence ? order : 1;
        var nearest = orders.NearestDistance(order);
        if (!_phrases.AreNone)
        {
            CountPhrases(order, starts, nearest, count);
        }

        var farthest = Math.Min(settings.Window, order - 1);
        if (nearest > farthest)
        {
            return;
        }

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

    // A phrase and a neighbour belong to the n-gram to which the pair of their outermost tokens belongs.
    private void CountPhrases(int order, int starts, int nearest, long count)
    {
        long Share(int left, int right) => left < starts && right - left >= nearest ? count : 0;
        for (var last = 0; last < order; last++)
        {
            foreach (var phrase in _phrases.EndingIn(_tokens[last]))
            {
                if (!_tokens.AsSpan(0, last + 1).EndsWith(phrase.Tokens))
                {
                    continue;
                }

                var first = last + 1 - phrase.Tokens.Length;
                tally.AddPhrase(phrase.Stimulus, Share(first, last));
                for (var other = Math.Max(0, first - settings.Window); other < first; other++)
                {
                    tally.AddNeighbour(phrase.Stimulus, _tokens[other], Share(other, last));
                }

                for (var other = last + 1; other < Math.Min(order, last + 1 + settings.Window); other++)
                {
                    tally.AddNeighbour(phrase.Stimulus, _tokens[other], Share(first, other));
                }
            }
        }
    }
}
