using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace NeuroBasis.Data.Counting;

/// <summary>A token's lower-case UTF-8, padded with zeros to 16 bytes, or the number of a longer token.</summary>
internal readonly record struct Token(ulong Low, ulong High)
{
    /// <summary>Takes a place in the window, but is no word.</summary>
    public static Token Filler => new('-', 0);
}

/// <summary>Cuts UTF-8 into lower-cased runs of letters and digits. One instance serves one thread.</summary>
internal sealed class Tokenizer
{
    /// <summary>Characters in a word. A longer run is a filler.</summary>
    public const int LongestToken = 64;

    private const int InlineBytes = 16;

    // No UTF-8 has the byte 0xFF, so this cannot be part of a short token.
    private const ulong LongMarker = ulong.MaxValue;

    private readonly Dictionary<string, int> _longNumbers = new(StringComparer.Ordinal);
    private readonly List<string> _longTokens = [];
    private readonly char[] _characters = new char[2 * LongestToken];

    public static List<string> Split(string text)
    {
        var (tokenizer, bytes, tokens) = (new Tokenizer(), Encoding.UTF8.GetBytes(text), new List<string>());
        for (var position = 0; position < bytes.Length;)
        {
            var length = tokenizer.Read(bytes.AsSpan(position), out var token);
            position += Math.Max(1, length);
            if (length > 0 && token != Token.Filler)
            {
                tokens.Add(tokenizer.Spell(token));
            }
        }

        return tokens;
    }

    /// <summary>Whether a token may be a column: two or more letters, and no digit.</summary>
    public static bool IsWord(string token)
    {
        var letters = 0;
        foreach (var rune in token.EnumerateRunes())
        {
            if (Rune.IsLetter(rune))
            {
                letters++;
            }
            else if (!IsMark(rune))
            {
                return false;
            }
        }

        return letters >= 2;
    }

    /// <summary>Reads the token with which the text starts and returns its bytes, or 0 if none starts there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<byte> text, out Token token)
    {
        if (text.Length >= InlineBytes)
        {
            // Sixteen bytes at once. Setting bit 5 lowers a letter and leaves a digit as it is.
            var bytes = Vector128.Create(text);
            var lowered = bytes | Vector128.Create((byte)0x20);
            var inToken = Vector128.LessThan(lowered - Vector128.Create((byte)'a'), Vector128.Create((byte)26))
                | Vector128.LessThan(bytes - Vector128.Create((byte)'0'), Vector128.Create((byte)10));
            var length = BitOperations.TrailingZeroCount(~inToken.ExtractMostSignificantBits());
            if (length < InlineBytes && text[length] < 0x80)
            {
                var kept = (lowered & Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length))).AsUInt64();
                token = new Token(kept[0], kept[1]);
                return length;
            }
        }

        (var read, token) = ReadAnyScript(text);
        return read;
    }

    public string Spell(Token token) => token.High == LongMarker
        ? _longTokens[(int)token.Low]
        : Encoding.UTF8.GetString(MemoryMarshal.AsBytes(new ReadOnlySpan<Token>(in token)).TrimEnd((byte)0));

    /// <summary>Forgets the long tokens, whose numbers then mean nothing.</summary>
    public void Reset()
    {
        _longNumbers.Clear();
        _longTokens.Clear();
    }

    public Token Of(ReadOnlySpan<char> spelling)
    {
        Span<byte> bytes = stackalloc byte[InlineBytes];
        if (Encoding.UTF8.TryGetBytes(spelling, bytes, out _))
        {
            return MemoryMarshal.Read<Token>(bytes);
        }

        if (!_longNumbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out var number))
        {
            number = _longTokens.Count;
            _longTokens.Add(spelling.ToString());
            _longNumbers.Add(_longTokens[number], number);
        }

        return new Token((ulong)number, LongMarker);
    }

    private static bool IsMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private (int Bytes, Token Token) ReadAnyScript(ReadOnlySpan<byte> text)
    {
        var (position, length, hasMarks) = (0, 0, false);
        while (position < text.Length)
        {
            Rune.DecodeFromUtf8(text[position..], out var rune, out var bytes);
            if (!Rune.IsLetterOrDigit(rune))
            {
                // An accent belongs to the letter before it.
                if (position == 0 || !IsMark(rune))
                {
                    break;
                }

                hasMarks = true;
            }

            position += bytes;
            length += length <= LongestToken ? Rune.ToLowerInvariant(rune).EncodeToUtf16(_characters.AsSpan(length)) : 0;
        }

        var spelling = _characters.AsSpan(0, length);
        return (position, length is 0 or > LongestToken ? Token.Filler : Of(hasMarks ? spelling.ToString().Normalize() : spelling));
    }
}
