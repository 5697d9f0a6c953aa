using MathNet.Numerics.Distributions;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>An accuracy, a mean of accuracies or a difference, with its 95% interval if the halves were run.</summary>
/// <param name="Value">The figure from all stimuli.</param>
/// <param name="HalfDifferences">Per split, the figure in one half less that in the other. Null gives no interval.</param>
/// <param name="Stimuli">The study's number of stimuli.</param>
internal sealed record Estimate(double Value, double[]? HalfDifferences, int Stimuli)
{
    private static readonly double Quantile = StudentT.InvCDF(0, 1, Halves.Splits, 0.975);

    public double? Low => Value - Reach is { } low ? Math.Max(Lowest, low) : null;

    public double? High => Value + Reach is { } high ? Math.Min(1, high) : null;

    private double Lowest { get; init; }

    /// <summary>
    /// Two halves differ by twice a half's variance, and a half varies twice as much as the whole, which gives 4. Between two
    /// bases, much of what shrinks so cancels, and what selection adds shrinks more slowly; 3 held in simulations.
    /// </summary>
    private double Divisor { get; init; } = 4;

    // Halves that are all perfect show no spread, yet one stimulus at chance would move the accuracy by 1 / n.
    private double? Reach => HalfDifferences is null
        ? null
        : Math.Max(1.0 / Stimuli, Quantile * Math.Sqrt(HalfDifferences.Average(difference => difference * difference) / Divisor));

    public static Estimate Mean(IReadOnlyList<Estimate> parts) => parts[0] with
    {
        Value = parts.Average(part => part.Value),
        HalfDifferences = parts[0].HalfDifferences?
            .Select((_, split) => parts.Average(part => part.HalfDifferences![split])).ToArray(),
    };

    /// <summary>The paired difference: both sides saw the same halves.</summary>
    public Estimate Minus(Estimate other) => this with
    {
        Value = Value - other.Value,
        HalfDifferences = other.HalfDifferences is { } theirs ? HalfDifferences?.Zip(theirs, (a, b) => a - b).ToArray() : null,
        Lowest = -1,
        Divisor = 3,
    };
}
