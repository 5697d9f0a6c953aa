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

    public bool Shows(float value) => float.IsFinite(value) && Strength(value) >= Threshold;

    /// <summary>
    /// Keeps the strongest voxels of a large map. The strongest of the many along a line of sight is strong even in pure noise,
    /// so the whole brain would light up.
    /// </summary>
    public BrainMap Strongest()
    {
        float[] strengths = [.. Values.Where(float.IsFinite).Select(Strength)];
        if (strengths.Length <= MostDrawnWhole)
        {
            return this;
        }

        var drawn = Math.Max(FewestDrawn, (int)(DrawnShare * strengths.Length));
        var least = ArrayStatistics.OrderStatisticInplace(strengths, strengths.Length - drawn + 1);
        return least > strengths.Min() ? this with { Threshold = least } : this;
    }

    private float Strength(float value) => IsTwoSided ? Math.Abs(value) : value;
}
