using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Counting;

/// <summary>A token's folded UTF-8, padded with zeros to 16 bytes, or the number of a longer token.</summary>
internal readonly record struct Token(ulong Low, ulong High)
{
    public const int Bytes = 16;

    /// <summary>Takes a place in the window, but is no word.</summary>
    public static Token Filler => new('-', 0);
}

/// <summary>Turns spellings into tokens and back, for all threads. Only long tokens need to be stored.</summary>
internal sealed class Lexicon
{
    public const int MostWords = 50_000_000;

    // No UTF-8 has the byte 0xFF, so this cannot be part of a short token.
    private const ulong LongMarker = ulong.MaxValue;

    private readonly ConcurrentDictionary<string, Token> _longTokens = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<Token, string> _longSpellings = new();
    private long _lastNumber;

    public static bool IsMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>
    /// A long spelling that is no word, such as a checksum, is a filler unless it was once <paramref name="wanted"/>.
    /// </summary>
    public Token Of(ReadOnlySpan<char> spelling, bool wanted = false)
    {
        Span<byte> bytes = stackalloc byte[Token.Bytes];
        if (Encoding.UTF8.TryGetBytes(spelling, bytes, out _))
        {
            return MemoryMarshal.Read<Token>(bytes);
        }

        return _longTokens.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out var known) ? known
            : wanted || IsWord(spelling) ? _longTokens.GetOrAdd(spelling.ToString(), Number)
            : Token.Filler;
    }

    public string Spell(Token token) =>
        token.High == LongMarker ? _longSpellings[token] : Encoding.UTF8.GetString(BytesOf(in token));

    /// <summary>Whether a token may be a column: no digit, and two letters or more in a script that has capitals.</summary>
    public bool IsWord(Token token)
    {
        Span<char> spelling = stackalloc char[Token.Bytes];
        return IsWord(token.High == LongMarker
            ? _longSpellings[token]
            : spelling[..Encoding.UTF8.GetChars(BytesOf(in token), spelling)]);
    }

    private static ReadOnlySpan<byte> BytesOf(ref readonly Token token) =>
        MemoryMarshal.AsBytes(new ReadOnlySpan<Token>(in token)).TrimEnd((byte)0);

    private static bool IsWord(ReadOnlySpan<char> spelling)
    {
        var letters = 0;
        foreach (var rune in spelling.EnumerateRunes())
        {
            if (Rune.IsLetter(rune))
            {
                letters += Rune.GetUnicodeCategory(rune) == UnicodeCategory.OtherLetter ? 2 : 1;
            }
            else if (!IsMark(rune))
            {
                return false;
            }
        }

        return letters >= 2;
    }

    private Token Number(string spelling)
    {
        var number = Interlocked.Increment(ref _lastNumber);
        Limits.Require(number, MostWords, "The corpus", "distinct words");
        var token = new Token((ulong)number, LongMarker);
        _longSpellings[token] = spelling;
        return token;
    }
}
