using System.Buffers;
using MathNet.Numerics.Statistics;

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>A value for some of a participant's voxels. Values that are not finite are not drawn.</summary>
internal sealed record BrainMap(string Title, int[] Voxels, float[] Values)
{
    private const int MostDrawnWhole = 1000;
    private const int FewestDrawn = 500;
    private const double DrawnShare = 0.01;

    /// <summary>Whether values far below zero matter as much as those far above it.</summary>
    public bool IsTwoSided { get; init; }

    /// <summary>Marked on the picture, by number.</summary>
    public IReadOnlyList<Peak> Peaks { get; init; } = [];

    /// <summary>For a group's map: who is behind each value.</summary>
    public Support? Support { get; init; }

    /// <summary>The least strength that is drawn, or can be a peak.</summary>
    public float Threshold { get; private init; } = float.NegativeInfinity;

    /// <summary>The places of the values that are drawn, ascending.</summary>
    public int[] Shown() => ShownOfStrongest ?? EntriesFrom(Threshold);

    // A large map is drawn in three views and searched for peaks, so its few strongest entries are found only once.
    private int[]? ShownOfStrongest { get; init; }

    /// <summary>
    /// Keeps the strongest voxels of a large map. The strongest of the many along a line of sight is strong even in pure noise,
    /// so the whole brain would light up.
    /// </summary>
    public BrainMap Strongest()
    {
        var finite = EntriesFrom(float.NegativeInfinity);
        if (finite.Length <= MostDrawnWhole)
        {
            return this;
        }

        var strengths = Array.ConvertAll(finite, Strength);
        var drawn = Math.Max(FewestDrawn, (int)(DrawnShare * strengths.Length));
        var least = ArrayStatistics.OrderStatisticInplace(strengths, strengths.Length - drawn + 1);
        return least > strengths.Min() ? this with { Threshold = least, ShownOfStrongest = EntriesFrom(least) } : this;
    }

    private float Strength(int entry) => IsTwoSided ? Math.Abs(Values[entry]) : Values[entry];

    private int[] EntriesFrom(float leastStrength)
    {
        var entries = ArrayPool<int>.Shared.Rent(Values.Length);
        var count = 0;
        for (var entry = 0; entry < Values.Length; entry++)
        {
            if (float.IsFinite(Values[entry]) && Strength(entry) >= leastStrength)
            {
                entries[count++] = entry;
            }
        }

        var found = entries[..count];
        ArrayPool<int>.Shared.Return(entries);
        return found;
    }
}
