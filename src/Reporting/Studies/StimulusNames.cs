using System.Text.RegularExpressions;

namespace NeuroBasis.Reporting.Studies;

/// <summary>
/// Finds the words that are spelled like another form of a stimulus's name, as "watched" is of "watch". The rules are those of
/// English.
/// </summary>
internal sealed partial class StimulusNames
{
    public const string Column = "Form of";

    public const string Meaning =
        "A word that is only another form of a stimulus's name may do no more than pick out that stimulus.";

    private const string Mark = "†";

    private static readonly Dictionary<string, string> IrregularPlurals = new()
    {
        ["child"] = "children",
        ["foot"] = "feet",
        ["goose"] = "geese",
        ["man"] = "men",
        ["mouse"] = "mice",
        ["person"] = "people",
        ["tooth"] = "teeth",
        ["woman"] = "women",
    };

    private readonly Dictionary<string, string> _stimulusOf = new(StringComparer.OrdinalIgnoreCase);

    public StimulusNames(IEnumerable<string> stimuli)
    {
        foreach (var stimulus in stimuli)
        {
            foreach (var form in Forms(stimulus.ToLowerInvariant()))
            {
                _stimulusOf.TryAdd(form, stimulus);
            }
        }
    }

    /// <summary>The stimulus that a word is a form of, or null.</summary>
    public string? StimulusOf(string word) => _stimulusOf.GetValueOrDefault(word);

    public string Marked(string word) => StimulusOf(word) is null ? word : word + Mark;

    /// <summary>What the mark means, in brackets and with a space before them. Empty if none of the words has it.</summary>
    public string Key(IEnumerable<string> words) =>
        words.Any(_stimulusOf.ContainsKey) ? $" ({Mark} is only another form of a stimulus's name)" : "";

    private static IEnumerable<string> Forms(string name)
    {
        string[] own = [name, name + "s", IrregularPlurals.GetValueOrDefault(name, name)];
        return own.Concat(name switch
        {
            [.. var stem, 'f', 'e'] => [stem + "ves", name + "d", stem + "fing"],
            [.. var stem, 'e'] => [name + "d", stem + "ing", name + "ing"],
            [.. var stem, 'y'] => [stem + "ies", stem + "ied", name + "ed", name + "ing"],
            [.. var stem, 'f'] => [stem + "ves", name + "ed", name + "ing"],
            _ when DoublesItsEnd().IsMatch(name) => [$"{name}{name[^1]}ed", $"{name}{name[^1]}ing"],
            [.., 's' or 'x' or 'z' or 'h' or 'o'] => [name + "es", name + "ed", name + "ing"],
            _ => (string[])[name + "ed", name + "ing"],
        });
    }

    // One short syllable, as in "bed" and "bedding". So "cared" is no form of "car".
    [GeneratedRegex("^[^aeiou]+[aeiou][bdgklmnprt]$")]
    private static partial Regex DoublesItsEnd();
}
