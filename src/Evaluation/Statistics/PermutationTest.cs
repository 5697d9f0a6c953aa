namespace NeuroBasis.Evaluation.Statistics;

/// <summary>Sets a number of correct folds against the numbers that permuted labels gave.</summary>
internal static class PermutationTest
{
    /// <summary>With fewer permutations, no p-value can be as low as 0.05.</summary>
    public const int FewestForLevel = 19;

    /// <summary>(b + 1) / (N + 1), where b of the N permutations did at least as well.</summary>
    public static double PValue(int observed, IReadOnlyList<int> permuted) =>
        (permuted.Count(correct => correct >= observed) + 1.0) / (permuted.Count + 1);

    /// <summary>The score to exceed for a p-value of at most 0.05. Null with too few permutations.</summary>
    public static int? FivePercentLevel(IReadOnlyList<int> permuted) =>
        permuted.Count < FewestForLevel ? null : permuted.OrderDescending().ElementAt(((permuted.Count + 1) / 20) - 1);
}
