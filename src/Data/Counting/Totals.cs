using System.Runtime.InteropServices;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Counting;

internal readonly record struct TokenCount(Token Token, long Count);

/// <summary>The counts of all threads. Sums of integers do not depend on the order in which they arrive.</summary>
internal sealed class Totals(CountSettings settings)
{
    private readonly Dictionary<Token, long> _frequencies = [];
    private readonly Dictionary<Token, long>[] _neighbours = [.. settings.Stimuli.Select(_ => new Dictionary<Token, long>())];
    private readonly long[] _occurrences = new long[settings.Stimuli.Count];
    private long _tokens;

    public Lexicon Lexicon { get; } = new();

    /// <summary>Takes the entries out of the list. Each stimulus has its own lock, so threads seldom wait.</summary>
    public void AddNeighbours(int stimulus, List<TokenCount> neighbours) => AddWords(_neighbours[stimulus], neighbours);

    public void AddFrequencies(List<TokenCount> tokens, IEnumerable<(int Stimulus, long Count)> forms)
    {
        var count = tokens.Sum(entry => entry.Count);
        lock (_occurrences)
        {
            Increase(ref _tokens, count);
            foreach (var form in forms)
            {
                Increase(ref _occurrences[form.Stimulus], form.Count);
            }
        }

        AddWords(_frequencies, tokens);
    }

    public CountTable ToTable(CorpusFormat format)
    {
        // A word that starts no n-gram has no frequency, but may be a neighbour. It ranks last.
        foreach (var token in format == CorpusFormat.Ngrams ? _neighbours.SelectMany(row => row.Keys) : [])
        {
            _frequencies.TryAdd(token, 0);
        }

        // Only words that are frequent enough to be chosen are spelled out.
        var stopWords = settings.StopWords.ToHashSet(StringComparer.Ordinal);
        var reach = (int)Math.Min(int.MaxValue, (long)stopWords.Count + settings.SkipTop + settings.Candidates);
        var least = _frequencies.Values.OrderDescending().ElementAtOrDefault(reach);
        var columns = _frequencies
            .Where(entry => entry.Value >= least)
            .Select(entry => (Token: entry.Key, Word: Lexicon.Spell(entry.Key), Count: entry.Value))
            .Where(entry => !stopWords.Contains(entry.Word))
            .OrderByDescending(entry => entry.Count)
            .ThenBy(entry => entry.Word, StringComparer.Ordinal)
            .Skip(settings.SkipTop)
            .Take(settings.Candidates)
            .ToArray();
        return new CountTable(
            [.. settings.Stimuli.Select(stimulus => stimulus.Name)],
            [.. columns.Select(column => column.Word)],
            [.. _neighbours.Select(row => Array.ConvertAll(columns, column => row.GetValueOrDefault(column.Token)))])
        {
            Format = format,
            Tokens = _tokens,
            DistinctWords = _frequencies.Count,
            Occurrences = _occurrences,
        };
    }

    private static void Increase(ref long sum, long count) => sum = checked(sum + count);

    private void AddWords(Dictionary<Token, long> sums, List<TokenCount> entries)
    {
        entries.RemoveAll(entry => !Lexicon.IsWord(entry.Token));
        lock (sums)
        {
            foreach (var (token, count) in entries)
            {
                Increase(ref CollectionsMarshal.GetValueRefOrAddDefault(sums, token, out _), count);
            }

            Limits.Require(sums.Count, Lexicon.MostWords, "The corpus", "distinct words");
        }

        entries.Clear();
    }
}
