using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>An accuracy, a mean of accuracies or a difference, with its 95% interval if the halves were run.</summary>
/// <param name="Value">The figure from all stimuli.</param>
/// <param name="HalfDifferences">Per split, the figure in one half less that in the other. Null gives no interval.</param>
/// <param name="Stimuli">The study's number of stimuli.</param>
internal sealed record Estimate(double Value, double[]? HalfDifferences, int Stimuli)
{
    // Two halves differ by twice a half's variance, and a half varies twice as much as the whole.
    private const double UsualShare = 0.25;

    // Whether the brain-free words happen to suit the images is luck that a half shows too faintly. With a share of 0.4, a
    // difference from that basis is covered in only 88% of the studies of one simulated setting.
    private const double ShareAgainstBrainFree = 0.6;

    private static readonly double Quantile = StudentT.InvCDF(0, 1, Halves.Splits, 0.975);

    public double? Low => Value - Reach is { } low ? Math.Max(Lowest, low) : null;

    public double? High => Value + Reach is { } high ? Math.Min(1, high) : null;

    private bool IsBrainFree { get; init; }

    private double Lowest { get; init; }

    /// <summary>The variance, as a share of the mean squared difference between halves.</summary>
    private double Share { get; init; } = UsualShare;

    // Halves that are all perfect show no spread, yet one stimulus at chance would move the accuracy by 1 / n.
    private double? Reach => HalfDifferences is null
        ? null
        : Math.Max(1.0 / Stimuli, Quantile * Math.Sqrt(Share * HalfDifferences.Average(difference => difference * difference)));

    /// <summary>From a series' accuracy, and that in every half if they were run.</summary>
    public static Estimate Of(SeriesKey key, double accuracy, IEnumerable<double>? halves, int stimuli) =>
        new(accuracy, halves?.Chunk(2).Select(two => two[0] - two[1]).ToArray(), stimuli)
        {
            IsBrainFree = key.Protocol == SeriesKind.BrainFree,
        };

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
        Share = IsBrainFree || other.IsBrainFree ? ShareAgainstBrainFree : UsualShare,
    };
}
