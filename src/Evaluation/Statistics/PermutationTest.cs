namespace NeuroBasis.Evaluation.Statistics;

/// <summary>Sets a figure, such as a number of correct pairs, against those that permuted labels gave.</summary>
internal static class PermutationTest
{
    /// <summary>With fewer permutations, no p-value can be as low as 0.05.</summary>
    public const int FewestForLevel = 19;

    /// <summary>(b + 1) / (N + 1), where b of the N permutations did at least as well.</summary>
    public static double PValue(double observed, IReadOnlyList<double> permuted) =>
        (permuted.Count(figure => figure >= observed) + 1.0) / (permuted.Count + 1);

    /// <summary>The figure to exceed for a p-value of at most 0.05. Null with too few permutations.</summary>
    public static double? FivePercentLevel(IReadOnlyList<double> permuted) =>
        permuted.Count < FewestForLevel ? null : permuted.OrderDescending().ElementAt(((permuted.Count + 1) / 20) - 1);
}
