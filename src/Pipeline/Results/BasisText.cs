namespace NeuroBasis.Pipeline.Results;

/// <summary>A list of words in one cell of a table.</summary>
internal static class BasisText
{
    private const char Separator = '|';
    private const char Escape = '\\';

    /// <summary>Joins words with a bar. A bar or backslash inside a word gets a backslash before it.</summary>
    public static string Join(IReadOnlyList<string> words) => string.Join(Separator, words.Select(word =>
        word.AsSpan().ContainsAny(Separator, Escape)
            ? word.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("|", @"\|", StringComparison.Ordinal)
            : word));

    /// <summary>Undoes <see cref="Join"/>. Equal words share one string, kept in <paramref name="known"/>.</summary>
    public static string[] Split(string basis, HashSet<string> known)
    {
        if (basis.Length == 0)
        {
            return [];
        }

        var lookup = known.GetAlternateLookup<ReadOnlySpan<char>>();
        var words = new List<string>(basis.AsSpan().Count(Separator) + 1);
        var letters = basis.Length <= 1024 ? stackalloc char[basis.Length] : new char[basis.Length];
        var length = 0;
        for (var index = 0; index <= basis.Length; index++)
        {
            if (index < basis.Length && basis[index] != Separator)
            {
                letters[length++] = basis[basis[index] == Escape && index + 1 < basis.Length ? ++index : index];
                continue;
            }

            if (!lookup.TryGetValue(letters[..length], out var word))
            {
                known.Add(word = new string(letters[..length]));
            }

            words.Add(word);
            length = 0;
        }

        return [.. words];
    }
}
