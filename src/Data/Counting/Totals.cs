using System.Runtime.InteropServices;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Counting;

/// <summary>The counts of all threads. Sums of integers do not depend on the order in which they arrive.</summary>
internal sealed class Totals(CountSettings settings)
{
    public const int MostWords = 50_000_000;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, long> _frequencies = new(StringComparer.Ordinal);
    private readonly Dictionary<(string Word, int Stimulus), long> _pairs = [];
    private readonly long[] _occurrences = new long[settings.Stimuli.Count];
    private long _tokens;

    public void Add(List<(string Token, int Stimulus, long Count)> tokens, List<(string Token, int Stimulus, long Count)> pairs)
    {
        var count = tokens.Sum(entry => entry.Count);
        var forms = tokens.FindAll(entry => entry.Stimulus >= 0);
        tokens.RemoveAll(entry => !Tokenizer.IsWord(entry.Token));
        pairs.RemoveAll(entry => !Tokenizer.IsWord(entry.Token));
        lock (_gate)
        {
            Increase(ref _tokens, count);
            forms.ForEach(form => Increase(ref _occurrences[form.Stimulus], form.Count));
            tokens.ForEach(word => Increase(ref CollectionsMarshal.GetValueRefOrAddDefault(_frequencies, word.Token, out _), word.Count));
            pairs.ForEach(pair =>
                Increase(ref CollectionsMarshal.GetValueRefOrAddDefault(_pairs, (pair.Token, pair.Stimulus), out _), pair.Count));
            Limits.Require(_frequencies.Count, MostWords, "The corpus", "distinct words");
        }
    }

    public CountTable ToTable(CorpusFormat format)
    {
        var stopWords = settings.StopWords.ToHashSet(StringComparer.Ordinal);
        string[] words = [.. _frequencies
            .Where(word => !stopWords.Contains(word.Key))
            .OrderByDescending(word => word.Value)
            .ThenBy(word => word.Key, StringComparer.Ordinal)
            .Skip(settings.SkipTop)
            .Take(settings.Candidates)
            .Select(word => word.Key)];
        long[][] cells = [.. settings.Stimuli.Select((_, row) => Array.ConvertAll(words, word => _pairs.GetValueOrDefault((word, row))))];
        return new CountTable([.. settings.Stimuli.Select(stimulus => stimulus.Name)], words, cells)
        {
            Format = format,
            Tokens = _tokens,
            DistinctWords = _frequencies.Count,
            Occurrences = _occurrences,
        };
    }

    private static void Increase(ref long sum, long count) => sum = checked(sum + count);
}
