using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NeuroBasis.Cmr.Kernels;

/// <summary>Picks the highest of many scores without sorting them. NaN reaches no threshold.</summary>
internal static class Thresholds
{
    /// <summary>The highest whole number up to <paramref name="top"/> that enough of the scaled scores reach, or zero.</summary>
    public static int HighestReachedBy(int wanted, ReadOnlySpan<float> scores, float scale, int top)
    {
        var (reached, missed) = (0, top + 1);
        while (missed - reached > 1)
        {
            var middle = (reached + missed) / 2;
            (reached, missed) = CountReaching(scores, scale, middle) >= wanted ? (middle, missed) : (reached, middle);
        }

        return reached;
    }

    /// <summary>Lists and counts the allowed places, ascending, whose scaled scores reach the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find(ReadOnlySpan<float> scores, float scale, float threshold, ReadOnlySpan<bool> allowed, Span<int> places)
    {
        const int BitsInMask = 32;
        var count = 0;
        for (var first = 0; first < scores.Length; first += BitsInMask)
        {
            var part = scores.Slice(first, Math.Min(BitsInMask, scores.Length - first));
            var (mask, at) = (0u, 0);
            foreach (var four in MemoryMarshal.Cast<float, Vector128<float>>(part))
            {
                var reaches = Vector128.GreaterThanOrEqual(four * scale, Vector128.Create(threshold));
                mask |= reaches.ExtractMostSignificantBits() << at;
                at += Vector128<float>.Count;
            }

            for (; at < part.Length; at++)
            {
                mask |= part[at] * scale >= threshold ? 1u << at : 0;
            }

            for (; mask != 0; mask &= mask - 1)
            {
                var place = places[count] = first + BitOperations.TrailingZeroCount(mask);
                count += allowed[place] ? 1 : 0;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountReaching(ReadOnlySpan<float> scores, float scale, float threshold)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(scores);
        Vector<float> scales = new(scale), thresholds = new(threshold);
        Vector<int> counts = default;
        foreach (var vector in vectors)
        {
            // A lane that passes is -1.
            counts -= Vector.GreaterThanOrEqual(vector * scales, thresholds);
        }

        var count = Vector.Sum(counts);
        foreach (var score in scores[(vectors.Length * Vector<float>.Count)..])
        {
            count += score * scale >= threshold ? 1 : 0;
        }

        return count;
    }
}
