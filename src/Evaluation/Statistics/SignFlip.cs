using System.Numerics.Tensors;

namespace NeuroBasis.Evaluation.Statistics;

internal static class SignFlip
{
    /// <summary>
    /// The exact two-sided p-value: the share of all 2^n choices of sign whose sum is at least as far from zero as the
    /// observed one. Differences are whole numbers of folds, so sums are counted instead of listed, for any n.
    /// </summary>
    public static double PValue(IReadOnlyList<int> differences)
    {
        var lesserSide = Math.Min(differences.Where(value => value > 0).Sum(), -differences.Where(value => value < 0).Sum());

        // chance[s] is the probability that the sizes given a minus sign add up to s; larger sums are never needed.
        var chance = new double[lesserSide + 1];
        var next = new double[lesserSide + 1];
        chance[0] = 1;
        foreach (var size in differences.Select(Math.Abs))
        {
            TensorPrimitives.Multiply(chance, 0.5, next);
            if (size <= lesserSide)
            {
                TensorPrimitives.MultiplyAdd(chance.AsSpan(..^size), 0.5, next.AsSpan(size), next.AsSpan(size));
            }

            (chance, next) = (next, chance);
        }

        return Math.Min(1, 2 * chance.Sum());
    }

    /// <summary>The least p-value that a number of participants can give: all differences have the same sign.</summary>
    public static double SmallestPValue(int participants) => Math.Min(1, Math.Pow(2, 1 - participants));
}
