using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Results;

/// <summary>One row of <c>folds.csv</c> and <c>folds.parquet</c>.</summary>
internal readonly record struct FoldRow(SeriesKey Key, string WordA, string WordB, FoldResult Result, string Basis);

internal static class FoldRows
{
    private const char Separator = '|';
    private const char Escape = '\\';

    /// <summary>In ordinal order of protocol, participant, method, the two words, and features.</summary>
    public static IEnumerable<FoldRow> Sorted(IReadOnlyList<string> stimuli, IEnumerable<Series> series)
    {
        var folds = LeaveTwoOut.Of(stimuli.Count);
        var groups = series
            .OrderBy(one => one.Key.Protocol, StringComparer.Ordinal)
            .ThenBy(one => one.Key.Participant, StringComparer.Ordinal)
            .ThenBy(one => one.Key.Method, StringComparer.Ordinal)
            .ThenBy(one => one.Key.Features, StringComparer.Ordinal)
            .GroupBy(one => one.Key with { Features = "" });
        foreach (var group in groups)
        {
            if (group.FirstOrDefault(one => one.Folds.Count != folds.Length) is { } wrong)
            {
                throw new ArgumentException($"{wrong.Key} has {wrong.Folds.Count} folds, not {folds.Length}.", nameof(series));
            }

            for (var index = 0; index < folds.Length; index++)
            {
                foreach (var one in group)
                {
                    var result = one.Folds[index];
                    yield return new FoldRow(
                        one.Key, stimuli[folds[index].A], stimuli[folds[index].B], result, Join(result.Basis));
                }
            }
        }
    }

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
