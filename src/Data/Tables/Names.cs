using System.Globalization;
using System.Text;
using Fastenshtein;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Data.Tables;

/// <summary>When two names are the same: letter case, stray spaces and the form of accents do not count.</summary>
internal static class Names
{
    private const int ListedAtMost = 10;
    private const int FullWidthOffset = 0xFEE0;

    /// <summary>Compares names by their <see cref="Key"/>.</summary>
    public static IEqualityComparer<string> Comparer { get; } = EqualityComparer<string>.Create(
        (left, right) => Key(left ?? "") == Key(right ?? ""), name => Key(name).GetHashCode(StringComparison.Ordinal));

    public static HashSet<string> SetOf(IEnumerable<string> names) => new(names, Comparer);

    /// <summary>A name as a table's cell holds it: cleaned, and without the apostrophe that guards our own output.</summary>
    public static string FromCell(string text) => Clean(CsvOutput.Unguard(text));

    /// <summary>
    /// The name as it is shown: single inner spaces, no invisible marks, no full-width letters, accents composed.
    /// </summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text;
        }

        var visible = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value is >= 0xFF10 and <= 0xFF5A && Rune.IsLetterOrDigit(rune))
            {
                visible.Append((char)(rune.Value - FullWidthOffset));
            }
            else if (rune.Value is not (0 or 0xAD or 0x200B or 0x200E or 0x200F or 0xFEFF or 0xFFFE))
            {
                visible.Append(rune.ToString());
            }
        }

        return string.Join(' ', visible.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Normalize();
    }

    /// <summary>The name as it is matched: cleaned, in lower case, and "1" for the "1.0" of a column of floats.</summary>
    public static string Key(string text)
    {
        var key = Clean(text).ToLowerInvariant();
        return key is [>= '0' and <= '9', ..] && key.Contains('.') && NumberText.Plain(key) is { } number and < 1e15
            && double.IsInteger(number) ? ((long)number).ToString(CultureInfo.InvariantCulture) : key;
    }

    /// <summary>Up to three known names that may have been meant, closest first.</summary>
    public static IReadOnlyList<string> Near(string name, IEnumerable<string> known)
    {
        var key = Key(name);
        var allowed = key.Length <= 4 ? 1 : 2;
        var distance = new Levenshtein(key);
        return [.. known
            .Where(other => Math.Abs(other.Length - key.Length) <= allowed)
            .Select(other => (Name: other, Edits: distance.DistanceFrom(Key(other))))
            .Where(other => other.Edits <= allowed)
            .OrderBy(other => other.Edits)
            .ThenByDescending(other => other.Name.Intersect(key).Count())
            .Take(3)
            .Select(other => other.Name)];
    }

    /// <summary>The quoted name with its near matches, for a message.</summary>
    public static string WithNear(string name, IEnumerable<string> known) =>
        Near(name, known) is { Count: > 0 } near ? $"{Quote(name)} (near: {string.Join(", ", near)})" : Quote(name);

    /// <summary>The first few names for a message, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, Func<string, string>? describe = null, int atMost = ListedAtMost)
    {
        var all = names.ToList();
        var listed = string.Join(", ", all.Take(atMost).Select(describe ?? Quote));
        return all.Count > atMost ? $"{listed} and {all.Count - atMost} more" : listed;
    }

    /// <summary>Text from a file, short enough for a message.</summary>
    public static string Quote(string text) => text.Length <= 80 ? $"'{text}'" : $"'{text[..77]}...'";
}
