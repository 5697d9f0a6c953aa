using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>Finds the texts for which a word model has probably made up a vector.</summary>
internal static partial class DoubtfulTexts
{
    /// <summary>
    /// The texts that are no prose, and those that the model does not know if they are the majority. Any English study has a few
    /// rare words, such as "igloo", which a model reads well enough from their fragments.
    /// </summary>
    public static List<string> Among(List<string> texts, IWordModel model)
    {
        var prose = texts.FindAll(IsProse);
        var unknownWords = model.UnknownWords(prose.SelectMany(Words).Distinct()).ToHashSet();

        // A third is enough, since an English vocabulary also has the short words of other languages, such as "der" and "la".
        var unknown = prose.Where(text => 3 * Words(text).Count(unknownWords.Contains) >= Words(text).Count).ToHashSet();
        var arePrevalent = 2 * unknown.Count > prose.Count;
        return texts.FindAll(text => !IsProse(text) || (arePrevalent && unknown.Contains(text)));
    }

    // A sentence may hold a number or a symbol among its words.
    private static bool IsProse(string text)
    {
        var parts = text.Split(' ');
        return Phrase().IsMatch(text) || 2 * parts.Count(part => Phrase().IsMatch(part)) > parts.Length;
    }

    private static List<string> Words(string text) => [.. Letters().Matches(text.ToLowerInvariant()).Select(word => word.Value)];

    // Latin letters with their accents, and the punctuation of prose. Not digits, underscores, or the point of "dog.jpg".
    [GeneratedRegex("""^(?=.*\p{L})([A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ '’"(),:;!?&-]|\.(?![\p{L}]{2}))+$""")]
    private static partial Regex Phrase();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
