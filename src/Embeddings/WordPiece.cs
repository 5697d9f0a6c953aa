using System.Globalization;
using System.Text;

namespace NeuroBasis.Embeddings;

/// <summary>
/// The tokenizer of uncased BERT. Microsoft.ML.Tokenizers is not used, since it drops symbols such as the pluses of "c++".
/// </summary>
internal sealed class WordPiece
{
    /// <summary>The model was made for texts of at most this many tokens. The rest of a longer one is cut.</summary>
    public const int MostTokens = 256;

    private const int LongestWord = 100;
    private const string Continuation = "##";

    // The vocabulary has so many short entries that nearly any word could be made of them.
    private const int ShortestStem = 3;
    private const int ShortestPart = 4;

    private static readonly string[] Endings = ["s", "ed", "ing"];
    private static readonly bool CanDecompose = "é".Normalize(NormalizationForm.FormD).Length == 2;

    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);

    /// <param name="vocabulary">A piece per line, numbered from 0.</param>
    public WordPiece(TextReader vocabulary)
    {
        for (var number = 0; vocabulary.ReadLine() is { } piece; number++)
        {
            _numbers[piece] = number;
        }
    }

    /// <summary>The numbers of the text's pieces, between those of [CLS] and [SEP].</summary>
    public int[] Encode(string text) =>
        [_numbers["[CLS]"], .. Words(text).SelectMany(Pieces).Take(MostTokens - 2), _numbers["[SEP]"]];

    /// <summary>
    /// Whether a word in lower case is in the vocabulary as it is spelt, or with an English ending, or as a compound of two
    /// words. The model can encode any other word too, but only from fragments.
    /// </summary>
    public bool Knows(string word)
    {
        if (_numbers.ContainsKey(word))
        {
            return true;
        }

        for (var cut = ShortestStem; cut < Math.Min(word.Length, LongestWord); cut++)
        {
            var rest = word[cut..];
            var isSecondWord = cut >= ShortestPart && rest.Length >= ShortestPart && _numbers.ContainsKey(rest);
            if ((isSecondWord || Endings.Contains(rest)) && _numbers.ContainsKey(word[..cut]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>In lower case and without accents. Each punctuation mark and Chinese character is a word.</summary>
    private static string[] Words(string text)
    {
        if (!CanDecompose && text.Any(character => character > 127 && char.IsLetter(character)))
        {
            throw new PlatformNotSupportedException(
                $"The word model takes accents off '{text}', which needs ICU. Write it in ASCII letters, or install libicu " +
                "and unset DOTNET_SYSTEM_GLOBALIZATION_INVARIANT.");
        }

        var spaced = new StringBuilder();
        var legible = string.Concat(text.EnumerateRunes().Where(rune => Rune.IsWhiteSpace(rune) || !IsIgnored(rune)));
        foreach (var rune in legible.Normalize(NormalizationForm.FormD).EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(rune) != UnicodeCategory.NonSpacingMark)
            {
                spaced.Append(StandsAlone(rune) ? $" {rune} " : Rune.ToLowerInvariant(rune).ToString());
            }
        }

        return spaced.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool IsIgnored(Rune rune) => rune == Rune.ReplacementChar
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.PrivateUse
            or UnicodeCategory.OtherNotAssigned;

    private static bool StandsAlone(Rune rune) => Rune.IsPunctuation(rune) || (rune.IsAscii && Rune.IsSymbol(rune))
        || rune.Value is (>= 0x3400 and <= 0x4DBF) or (>= 0x4E00 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0x20000 and <= 0x2CEAF) or (>= 0x2F800 and <= 0x2FA1F);

    /// <summary>Takes the longest known piece again and again. A word that cannot be covered so is unknown as a whole.</summary>
    private List<int> Pieces(string word)
    {
        var pieces = new List<int>();
        for (int start = 0, end = word.Length; start < word.Length;)
        {
            if (end == start || word.Length > LongestWord)
            {
                return [_numbers["[UNK]"]];
            }

            if (_numbers.TryGetValue((start > 0 ? Continuation : "") + word[start..end], out var number))
            {
                pieces.Add(number);
                start = end;
                end = word.Length;
            }
            else
            {
                end--;
            }
        }

        return pieces;
    }
}
