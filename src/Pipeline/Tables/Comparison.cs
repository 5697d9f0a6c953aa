using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>An entry's rank by mean accuracy, and for each participant. Equal scores share the better rank.</summary>
internal sealed record RankedEntry(ScoreRow Row, int Rank, IReadOnlyList<int> ParticipantRanks);

/// <summary>Two rows on the same folds, tested across participants.</summary>
internal sealed record PairedDifference(ScoreRow First, ScoreRow Second)
{
    /// <summary>Per participant, how many more pairs the first row got right.</summary>
    public IReadOnlyList<int> Pairs { get; } = [.. First.Correct.Zip(Second.Correct, (first, second) => first - second)];

    public double Mean => (double)Pairs.Sum() / First.PairCount / Pairs.Count;

    public int Wins => Pairs.Count(difference => difference > 0);

    public int Losses => Pairs.Count(difference => difference < 0);

    public double PValue() => SignFlip.PValue(Pairs);
}

internal sealed record TestedPair(PairedDifference Difference, double PValue, double HolmPValue);

/// <summary>How alike two entries' selections are.</summary>
/// <param name="First">The better entry.</param>
/// <param name="Second">The other.</param>
/// <param name="SharedPerFold">The mean number of words that both selected for the same participant and fold.</param>
/// <param name="Jaccard">The mean of that number over the number that either selected.</param>
/// <param name="SharedWords">The words in both entries' most frequent basis over all participants.</param>
internal sealed record BasisOverlap(
    ScoreRow First, ScoreRow Second, double SharedPerFold, double Jaccard, IReadOnlyList<string> SharedWords);

/// <summary>Ranks, paired tests and basis overlap of (feature table, method) entries scored on the same folds.</summary>
internal sealed class Comparison
{
    public Comparison(IReadOnlyList<ScoreRow> entries, int basisSize)
    {
        Ranking =
        [
            .. entries.Select(row => new RankedEntry(
                row,
                1 + entries.Count(other => other.Correct.Sum() > row.Correct.Sum()),
                [.. row.Correct.Select((correct, person) => 1 + entries.Count(other => other.Correct[person] > correct))]))
                .OrderBy(entry => entry.Rank),
        ];
        var differences = Ranking
            .SelectMany((first, place) => Ranking.Skip(place + 1).Select(second => new PairedDifference(first.Row, second.Row)))
            .ToList();
        var pValues = differences.ConvertAll(difference => difference.PValue());
        Pairs =
        [
            .. differences.Zip(pValues, Holm.Adjust(pValues)).Select(pair => new TestedPair(pair.First, pair.Second, pair.Third)),
        ];

        var frequent = entries.Where(row => row.Selects)
            .ToDictionary(row => row, row => new WordFrequencies(row.Series).Ranked.Take(basisSize).ToList());
        Overlaps =
        [
            .. differences.Where(pair => pair.First.Selects && pair.Second.Selects)
                .Select(pair => Overlap(pair.First, pair.Second, [.. frequent[pair.First].Intersect(frequent[pair.Second])])),
        ];
    }

    /// <summary>Best first.</summary>
    public IReadOnlyList<RankedEntry> Ranking { get; }

    /// <summary>Every pair, with the better entry first. Holm's correction is over all of them.</summary>
    public IReadOnlyList<TestedPair> Pairs { get; }

    /// <summary>The least corrected p-value that this many participants and pairs can give.</summary>
    public double SmallestHolmPValue => Math.Min(1, SignFlip.SmallestPValue(Ranking[0].ParticipantRanks.Count) * Pairs.Count);

    /// <summary>Every pair of entries that select words.</summary>
    public IReadOnlyList<BasisOverlap> Overlaps { get; }

    private static BasisOverlap Overlap(ScoreRow first, ScoreRow second, IReadOnlyList<string> sharedWords)
    {
        double shared = 0, jaccard = 0;
        var folds = first.Series.Zip(second.Series).SelectMany(pair => pair.First.Fits.Zip(pair.Second.Fits)).ToList();
        foreach (var (ours, theirs) in folds)
        {
            var both = CountShared(ours.Basis, theirs.Basis);
            shared += both;
            jaccard += (double)both / Math.Max(1, ours.Basis.Count + theirs.Basis.Count - both);
        }

        return new BasisOverlap(first, second, shared / folds.Count, jaccard / folds.Count, sharedWords);
    }

    // Both lists are in ordinal order, so one pass over each is enough.
    private static int CountShared(IReadOnlyList<string> first, IReadOnlyList<string> second)
    {
        var shared = 0;
        for (int left = 0, right = 0; left < first.Count && right < second.Count;)
        {
            var order = string.CompareOrdinal(first[left], second[right]);
            shared += order == 0 ? 1 : 0;
            left += order <= 0 ? 1 : 0;
            right += order >= 0 ? 1 : 0;
        }

        return shared;
    }
}
