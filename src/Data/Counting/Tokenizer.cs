using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace NeuroBasis.Data.Counting;

/// <summary>Cuts UTF-8 into case-folded runs of letters and digits. One instance serves one thread.</summary>
internal sealed class Tokenizer(Lexicon lexicon)
{
    /// <summary>Characters in a word. A longer run is a filler.</summary>
    public const int LongestToken = 64;

    private readonly char[] _characters = new char[2 * LongestToken];

    public static List<string> Split(string text)
    {
        var (bytes, buffer, tokens) = (Encoding.UTF8.GetBytes(text), new char[2 * LongestToken], new List<string>());
        for (int position = 0, length; position < bytes.Length; position += Math.Max(1, length))
        {
            if (ReadSpelling(bytes.AsSpan(position), buffer, out length) is { IsEmpty: false } spelling)
            {
                tokens.Add(spelling.ToString());
            }
        }

        return tokens;
    }

    /// <summary>Reads the token with which the text starts and returns its bytes, or 0 if none starts there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<byte> text, out Token token)
    {
        if (text.Length >= Token.Bytes)
        {
            // Sixteen bytes at once. Setting bit 5 lowers a letter and leaves a digit as it is.
            var bytes = Vector128.Create(text);
            var lowered = bytes | Vector128.Create((byte)0x20);
            var inToken = Vector128.LessThan(lowered - Vector128.Create((byte)'a'), Vector128.Create((byte)26))
                | Vector128.LessThan(bytes - Vector128.Create((byte)'0'), Vector128.Create((byte)10));
            var length = BitOperations.TrailingZeroCount(~inToken.ExtractMostSignificantBits());
            if (length < Token.Bytes && text[length] < 0x80)
            {
                var kept = (lowered & Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length))).AsUInt64();
                token = new Token(kept[0], kept[1]);
                return length;
            }
        }

        (var read, token) = ReadAnyScript(text);
        return read;
    }

    /// <summary>The token with which the text starts: empty if there is none, or it is too long.</summary>
    private static ReadOnlySpan<char> ReadSpelling(ReadOnlySpan<byte> text, Span<char> buffer, out int bytesRead)
    {
        var (position, length, isSimple) = (0, 0, true);
        while (position < text.Length)
        {
            Rune.DecodeFromUtf8(text[position..], out var rune, out var bytes);

            // An accent belongs to the letter before it, and a soft hyphen or a joiner does not end a word.
            var isLetter = Rune.IsLetterOrDigit(rune);
            if (!isLetter && (position == 0 || rune.IsAscii || !(Lexicon.IsMark(rune) || CaseFolding.IsInvisible(rune))))
            {
                break;
            }

            position += bytes;
            if (length < buffer.Length - 1 && (isLetter || !CaseFolding.IsInvisible(rune)))
            {
                var folded = isLetter ? CaseFolding.FoldSimply(rune) : CaseFolding.NotSimple;
                isSimple &= folded != CaseFolding.NotSimple;
                length += (folded == CaseFolding.NotSimple ? rune : new Rune(folded)).EncodeToUtf16(buffer[length..]);
            }
        }

        bytesRead = position;
        CaseFolding.MarkFinalSigma(buffer[..length]);
        ReadOnlySpan<char> spelling = isSimple ? buffer[..length] : CaseFolding.Fold(buffer[..length].ToString());
        return spelling.Length > LongestToken || length >= buffer.Length - 1 ? [] : spelling;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Bytes, Token Token) ReadAnyScript(ReadOnlySpan<byte> text)
    {
        var spelling = ReadSpelling(text, _characters, out var bytes);
        return (bytes, spelling.IsEmpty ? Token.Filler : lexicon.Of(spelling));
    }
}
