using System.Globalization;
using System.Text;

namespace NeuroBasis.Data.Counting;

/// <summary>
/// One spelling for all the ways to write a word, as Unicode's NFKC_Casefold gives it. There are two departures: İ becomes a
/// plain i, as in Turkish, and a word's last σ is written ς, so that Greek stays readable.
/// </summary>
internal static class CaseFolding
{
    /// <summary>Stands for a character that folds into several, or that may join its neighbour.</summary>
    public const char NotSimple = '\uFFFF';

    // Filled as characters are met. Threads that race write the same values.
    private static readonly char[] SimpleFolds = new char[char.MaxValue + 1];

    /// <summary>False where .NET runs without ICU, and so leaves accents and ligatures as they are written.</summary>
    public static bool CanNormalise { get; } = "e\u0301".Normalize().Length == 1;

    /// <summary>Soft hyphens, joiners, direction marks and variation selectors. A zero-width space parts words.</summary>
    public static bool IsInvisible(Rune rune) =>
        rune.Value is 0x034F or (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF)
        || (rune.Value != 0x200B && Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format);

    public static string Fold(string text)
    {
        var folded = FoldLetters(text).ToCharArray();
        MarkFinalSigma(folded);
        return new string(folded);
    }

    /// <summary>The folded form of a letter or digit whatever its neighbours, or else <see cref="NotSimple"/>.</summary>
    public static char FoldSimply(Rune rune)
    {
        if (!rune.IsBmp)
        {
            return NotSimple;
        }

        ref var known = ref SimpleFolds[rune.Value];
        if (known == 0)
        {
            known = FoldLetters(rune.ToString()) is [var only and not (>= '\u1100' and <= '\u11FF')] && char.IsLetterOrDigit(only)
                ? only
                : NotSimple;
        }

        return known;
    }

    public static void MarkFinalSigma(Span<char> word)
    {
        if (word is [_, .., 'σ'])
        {
            word[^1] = 'ς';
        }
    }

    private static string FoldLetters(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var rune in text.Normalize(NormalizationForm.FormKD).EnumerateRunes().Where(rune => !IsInvisible(rune)))
        {
            // Going through upper case joins letters that have two lower cases, such as σ and ς.
            folded.Append(Rune.ToLowerInvariant(Rune.ToUpperInvariant(rune)).ToString());
        }

        return folded.Replace("ß", "ss").Replace("İ", "i").Replace("i\u0307", "i").ToString().Normalize();
    }
}
