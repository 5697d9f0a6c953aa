using System.Numerics;

namespace NeuroBasis.Data.Counting;

/// <summary>
/// The lengths of n-gram that a pass assumes the corpus to have, and those that it meets. Bit n stands for length n.
/// </summary>
internal sealed class NgramOrders(int assumed)
{
    public const int Longest = 30;

    private int _met;

    public int Assumed => assumed;

    public int Met => _met;

    public static int LongestIn(int orders) => BitOperations.Log2((uint)orders);

    public void Meet(int order)
    {
        if ((_met & (1 << order)) == 0)
        {
            Interlocked.Or(ref _met, 1 << order);
        }
    }

    /// <summary>The least distance that no shorter n-gram spans. At distance 0 a token itself is counted.</summary>
    public int NearestDistance(int order) => LongestIn(assumed & ((1 << order) - 1));
}
