using System.Runtime.InteropServices;

namespace NeuroBasis.Evaluation.Results;

/// <summary>The share of folds in which each word was in the basis.</summary>
internal sealed class WordFrequencies
{
    private readonly Dictionary<string, int> _counts = [];
    private readonly int _folds;

    public WordFrequencies(params IEnumerable<Series> series)
    {
        foreach (var fold in series.SelectMany(one => one.Fits))
        {
            _folds++;
            for (var place = 0; place < fold.Basis.Count; place++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_counts, fold.Basis[place], out _)++;
            }
        }

        Ranked = [.. Rank(_counts.Keys.Order(StringComparer.Ordinal))];
    }

    /// <summary>Every word that was ever selected, the most frequent first.</summary>
    public IReadOnlyList<string> Ranked { get; }

    public double this[string word] => (double)_counts.GetValueOrDefault(word) / _folds;

    /// <summary>Those of some words that were ever selected, the most frequent first. Ties keep their order.</summary>
    public IEnumerable<string> Rank(IEnumerable<string> words) =>
        words.Where(_counts.ContainsKey).OrderByDescending(word => _counts[word]);
}
