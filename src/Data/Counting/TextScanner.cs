using System.Runtime.CompilerServices;
using System.Text;

namespace NeuroBasis.Data.Counting;

/// <summary>Counts the tokens and pairs in chunks of running text.</summary>
internal sealed class TextScanner(CountSettings settings, Tally tally) : IChunkScanner
{
    // A power of two above the largest window.
    private const int RingLength = 128;
    private const int BatchLength = 256;

    private readonly Token[] _batch = new Token[BatchLength];
    private readonly Gap[] _gaps = new Gap[BatchLength];
    private readonly Occurrence[] _recent = new Occurrence[RingLength];
    private readonly int _window = settings.Window;
    private readonly int _breaksPerSentence = settings.SentencePerLine ? 1 : 2;
    private readonly PhraseScanner? _phrases = Phrases.InText(settings.Stimuli, tally.Lexicon) is { AreNone: false } phrases
        ? new PhraseScanner(phrases, settings.Window, tally)
        : null;

    // Tokens so far in this sentence, and the last place that is still in reach of a stimulus.
    private int _place;
    private int _reach;

    // What has been passed since the last token.
    private Gap _gap;
    private int _lineBreaks;

    public void Scan(Chunk chunk)
    {
        _gap = Gap.SentenceEnd;
        Scan(chunk.Context.Span, weight: 0);
        Scan(chunk.Text.Span, weight: 1);
    }

    private static bool StartsWithToken(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var rune, out _);
        return Rune.IsLetterOrDigit(rune);
    }

    private static bool Joins(Rune rune) =>
        Rune.IsWhiteSpace(rune) || CaseFolding.IsInvisible(rune) || (rune.IsBmp && Phrases.Joiners.Contains((char)rune.Value));

    private void Scan(ReadOnlySpan<byte> text, int weight)
    {
        _lineBreaks = 0;
        while (!text.IsEmpty)
        {
            var tokens = ReadBatch(text, out var bytes);
            _ = tally.Prefetch(tokens);
            Count(tokens, weight);
            _phrases?.Scan(tokens, _gaps, weight);
            text = text[bytes..];
        }
    }

    private ReadOnlySpan<Token> ReadBatch(ReadOnlySpan<byte> text, out int bytesRead)
    {
        var (tokenizer, batch, position, count) = (tally.Tokenizer, _batch, 0, 0);
        while (position < text.Length && count < batch.Length)
        {
            var length = tokenizer.Read(text[position..], out batch[count]);
            if (length > 0)
            {
                _gaps[count++] = _gap;
                (_gap, _lineBreaks) = (Gap.Joined, 0);
                position += length;
                if (position < text.Length && text[position] == ' ')
                {
                    position++;
                }
            }
            else
            {
                position += SkipSeparator(text[position..]);
            }
        }

        bytesRead = position;
        return batch.AsSpan(0, count);
    }

    private void Count(ReadOnlySpan<Token> tokens, int weight)
    {
        for (var index = 0; index < tokens.Length; index++)
        {
            if (_gaps[index] == Gap.SentenceEnd)
            {
                (_place, _reach) = (0, -1);
            }

            Count(tally.Add(tokens[index], weight), weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(Occurrence current, int weight)
    {
        if (current.Stimulus >= 0)
        {
            _reach = _place + _window;
        }

        if (_place <= _reach && weight > 0)
        {
            for (var earlier = Math.Max(0, _place - _window); earlier < _place; earlier++)
            {
                tally.AddPair(_recent[earlier & (RingLength - 1)], current, weight);
            }
        }

        _recent[_place++ & (RingLength - 1)] = current;
    }

    /// <summary>Passes one character that is no part of a token, and returns its bytes.</summary>
    private int SkipSeparator(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var rune, out var bytes);
        if (rune.Value is ' ' or '\t' || text.StartsWith("\r\n"u8))
        {
            return 1;
        }

        _lineBreaks = rune.Value is '\n' or '\r' ? _lineBreaks + 1 : 0;
        var endsSentence = rune.Value switch
        {
            // Not the point of 3.14 or example.org.
            '.' => !StartsWithToken(text[1..]),
            '!' or '?' or '…' or '。' or '！' or '？' or '؟' or '।' => true,
            _ => _lineBreaks >= _breaksPerSentence,
        };
        if (endsSentence)
        {
            _gap = Gap.SentenceEnd;
        }
        else if (_phrases is not null && _gap == Gap.Joined && !Joins(rune))
        {
            _gap = Gap.Punctuation;
        }

        return bytes;
    }
}
