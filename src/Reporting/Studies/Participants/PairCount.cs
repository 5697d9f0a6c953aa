using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>Some of a series' pairs. One that several folds held out counts each time.</summary>
internal readonly record struct PairCount(int Correct, int Scored)
{
    /// <summary>NaN for no pairs.</summary>
    public double Accuracy => (double)Correct / Scored;

    /// <summary>The pairs whose stimuli share a category, and the others.</summary>
    public static (PairCount Within, PairCount Between) WithinAndBetween(Series series, IReadOnlyList<string> categories)
    {
        var counts = new PairCount[2];
        foreach (var result in series.Pairs)
        {
            var kind = categories[result.Pair.A] == categories[result.Pair.B] ? 0 : 1;
            counts[kind] = counts[kind].With(result);
        }

        return (counts[0], counts[1]);
    }

    /// <summary>Per group, the pairs with at least one stimulus in it. Each stimulus's group is a number from 0.</summary>
    public static PairCount[] ByGroup(Series series, int[] groupOf)
    {
        var counts = new PairCount[groupOf.Max() + 1];
        foreach (var result in series.Pairs)
        {
            var (first, second) = (groupOf[result.Pair.A], groupOf[result.Pair.B]);
            counts[first] = counts[first].With(result);
            counts[second] = second == first ? counts[first] : counts[second].With(result);
        }

        return counts;
    }

    private PairCount With(FoldResult result) => new(Correct + (result.Correct ? 1 : 0), Scored + 1);
}
