using System.Text;
using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Output;

/// <summary>Turns the user's names into file names that are safe, and distinct, on every common file system.</summary>
internal static partial class FileNames
{
    private const int Longest = 48;

    /// <summary>
    /// One file name per name. A name that needs no change keeps it, unless an earlier one differs only by case.
    /// </summary>
    public static string[] Of(IReadOnlyList<string> names)
    {
        var cleaned = names.Select(Clean).ToArray();
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var keeps = names.Zip(cleaned, (name, clean) => name == clean && taken.Add(name)).ToList();
        return [.. cleaned.Zip(keeps, (name, kept) => kept ? name : Numbered(name).First(taken.Add))];
    }

    private static IEnumerable<string> Numbered(string name) =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}-{number}").Prepend(name);

    private static string Clean(string name)
    {
        // Some file systems treat the composed and decomposed spellings of a letter as one name.
        var composed = string.Concat(name.EnumerateRunes().Select(rune => rune.Value is 0xFFFE ? "_" : rune.ToString()))
            .Normalize(NormalizationForm.FormKC);
        var safe = string.Concat(
            composed.Take(Longest).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        return NeedsPrefix().IsMatch(safe) ? "_" + safe : safe;
    }

    // Empty, like a command's option, or a device on Windows.
    [GeneratedRegex(@"^($|-|(con|prn|aux|nul|com\d|lpt\d)$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NeedsPrefix();
}
