using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>A figure under some score, a mean of figures or a difference, with its 95% interval if the halves were run.</summary>
/// <param name="Value">The figure from all stimuli.</param>
/// <param name="HalfDifferences">Per split, the figure in one half less that in the other. Null gives no interval.</param>
internal sealed record Estimate(double Value, double[]? HalfDifferences)
{
    // Two halves differ by twice a half's variance, and a half varies twice as much as the whole.
    private const double UsualShare = 0.25;

    // A half learns less, and so explains less variance and varies less. It is taken to vary only as much as the whole study.
    private const double WideningByStimulus = 2;

    // Whether the brain-free words happen to suit the images is luck that a half shows too faintly.
    private const double ShareAgainstBrainFree = 0.6;

    private static readonly double Quantile = StudentT.InvCDF(0, 1, Halves.Splits, 0.975);

    public double? Low => Value - Reach is { } low ? Math.Max(Lowest, low) : null;

    public double? High => Value + Reach is { } high ? Math.Min(Highest, high) : null;

    private bool IsBrainFree { get; init; }

    private double Lowest { get; init; }

    private double Highest { get; init; } = 1;

    private double LeastReach { get; init; }

    /// <summary>The variance, as a share of the mean squared difference between halves.</summary>
    private double Share { get; init; } = UsualShare;

    private double Widening { get; init; } = 1;

    private double? Variance => Widening * Share * HalfDifferences?.Average(difference => difference * difference);

    private double? Reach => Variance is { } variance ? Math.Max(LeastReach, Quantile * Math.Sqrt(variance)) : null;

    /// <summary>From a series' figure, and that in every half if they were run.</summary>
    public static Estimate Of(SeriesKey key, double value, IEnumerable<double>? halves, int stimuli)
    {
        var score = Score.Named(key.Score);
        var estimate = new Estimate(value, halves?.Chunk(2).Select(two => two[0] - two[1]).ToArray())
        {
            IsBrainFree = key.Protocol == SeriesKind.BrainFree,
            Lowest = score.Lowest,
        };
        if (score is StimulusScore)
        {
            return estimate with { Widening = WideningByStimulus };
        }

        // Halves that are all perfect show no spread, yet one stimulus at chance would move an accuracy by 1 / n.
        return estimate with { LeastReach = 1.0 / stimuli };
    }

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
        Lowest = Lowest - other.Highest,
        Highest = Highest - other.Lowest,
        Share = IsBrainFree || other.IsBrainFree ? ShareAgainstBrainFree : UsualShare,
    };
}
