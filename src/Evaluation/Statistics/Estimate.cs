using MathNet.Numerics.Statistics;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>A value, and what it was in each resample of one <see cref="StimulusBootstrap"/>.</summary>
internal sealed record Estimate(double Value, double[] Resampled)
{
    /// <summary>The lower end of the approximate 95% percentile interval.</summary>
    public double Low { get; } = Resampled.Quantile(0.025);

    public double High { get; } = Resampled.Quantile(0.975);

    public static Estimate Mean(IReadOnlyList<Estimate> parts) => new(
        parts.Average(part => part.Value),
        [.. Enumerable.Range(0, parts[0].Resampled.Length).Select(resample => parts.Average(part => part.Resampled[resample]))]);

    /// <summary>The paired difference: both sides see the same stimuli in each resample.</summary>
    public Estimate Minus(Estimate other) =>
        new(Value - other.Value, [.. Resampled.Zip(other.Resampled, (ours, theirs) => ours - theirs)]);
}
