using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>The words with which stimuli are compared.</summary>
internal static class CandidateWords
{
    private static readonly Lazy<string[]> Frequent =
        new(() => BuiltIn.Rows(BuiltIn.Find(BuiltIn.DefaultFeatures)!.File("table")).First().Cells[1..]);

    /// <summary>The vocabulary in lower case, each word once; or without one, the words of open-5000.</summary>
    public static List<string> Of(IReadOnlyList<string>? vocabulary) =>
        [.. (vocabulary ?? Frequent.Value).Select(Names.Key).Distinct()];

    /// <summary>
    /// Tells the words that are a stimulus or its regular plural. Such a candidate would single out one row, and say nothing
    /// about a new stimulus.
    /// </summary>
    public static Func<string, bool> Repeating(IEnumerable<string> stimuli)
    {
        var forms = stimuli.Select(Spaced).SelectMany(WithPlurals).ToHashSet();
        return word => forms.Contains(Spaced(word));
    }

    // Vector files write "ice cream" as "ice_cream".
    private static string Spaced(string text) => Names.Key(text).Replace('_', ' ');

    private static string[] WithPlurals(string word) =>
        word.EndsWith('y') ? [word, word + "s", word + "es", word[..^1] + "ies"] : [word, word + "s", word + "es"];
}
