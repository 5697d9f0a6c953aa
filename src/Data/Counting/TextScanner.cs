using System.Runtime.CompilerServices;
using System.Text;

namespace NeuroBasis.Data.Counting;

/// <summary>Counts the tokens and pairs in chunks of running text.</summary>
internal sealed class TextScanner(CountSettings settings, Tally tally) : IChunkScanner
{
    // A power of two above the largest window.
    private const int RingLength = 128;

    private readonly Occurrence[] _recent = new Occurrence[RingLength];
    private readonly int _window = settings.Window;
    private readonly int _breaksPerSentence = settings.SentencePerLine ? 1 : 2;

    // Tokens so far in this sentence, and the last place that is still in reach of a stimulus.
    private int _place;
    private int _reach;

    public void Scan(Chunk chunk)
    {
        EndSentence();
        Scan(chunk.Context.Span, weight: 0);
        Scan(chunk.Text.Span, weight: 1);
    }

    private static bool StartsWithToken(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var rune, out _);
        return Rune.IsLetterOrDigit(rune);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(ReadOnlySpan<byte> text, int weight)
    {
        var tokenizer = tally.Tokenizer;
        var (position, lineBreaks) = (0, 0);
        while (position < text.Length)
        {
            var length = tokenizer.Read(text[position..], out var token);
            if (length > 0)
            {
                Count(tally.Add(token, weight), weight);
                (position, lineBreaks) = (position + length, 0);
                position += position < text.Length && text[position] == ' ' ? 1 : 0;
            }
            else
            {
                position += SkipSeparator(text[position..], ref lineBreaks);
            }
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
    private int SkipSeparator(ReadOnlySpan<byte> text, ref int lineBreaks)
    {
        Rune.DecodeFromUtf8(text, out var rune, out var bytes);
        if (rune.Value is ' ' or '\t' || text.StartsWith("\r\n"u8))
        {
            return 1;
        }

        lineBreaks = rune.Value is '\n' or '\r' ? lineBreaks + 1 : 0;
        var endsSentence = rune.Value switch
        {
            // Not the point of 3.14 or example.org.
            '.' => !StartsWithToken(text[1..]),
            '!' or '?' or '…' or '。' or '！' or '？' or '؟' or '।' => true,
            _ => lineBreaks >= _breaksPerSentence,
        };
        if (endsSentence)
        {
            EndSentence();
        }

        return bytes;
    }

    private void EndSentence() => (_place, _reach) = (0, -1);
}
