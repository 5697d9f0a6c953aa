using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>
/// A paired t-test of two models over the held-out stimuli, with each stimulus's difference averaged over the participants.
/// It needs no further fits, and works for any number of participants.
/// </summary>
/// <param name="Difference">The first model's mean figure less the second's.</param>
/// <param name="Units">How many independent stimuli, groups or categories were held out.</param>
/// <param name="PValue">Two-sided. Null with too few units.</param>
internal sealed record StimulusTest(double Difference, int Units, double? PValue)
{
    public const int FewestUnits = 5;

    /// <summary>A verdict takes a p-value of at most this.</summary>
    public const double Level = 0.05;

    /// <summary>
    /// The group and the brain-free basis can differ in only a few near-equal words. Whichever suit a study's voxels by luck then
    /// lead in every fold, which the test takes for evidence. Such a lead is small, so it must also reach this share of the
    /// brain-free figure.
    /// </summary>
    public const double LeastShareOverBrainFree = 0.05;

    /// <summary>Whether the difference is too small to count, whatever its p-value.</summary>
    public bool IsWithinLuck { get; private init; }

    /// <summary>Whether the first model's lead, or its loss, is established.</summary>
    public bool IsEstablished => PValue <= Level && !IsWithinLuck;

    /// <summary>For the methods paragraph, given what the units are called.</summary>
    public static string Sentence(string units) =>
        $"Differences in R² were tested by a two-sided paired t-test over the held-out {units}. Each difference in squared " +
        "error was taken as a share of the participant's total baseline error, and averaged over the participants. A " +
        "difference from the brain-free basis counted only if it was also at least a twentieth of that basis's R².";

    /// <param name="first">One series per participant.</param>
    /// <param name="second">The other model's, for the same participants and folds.</param>
    /// <param name="units">Each stimulus's unit. Null if each is its own.</param>
    public static StimulusTest Of(
        IReadOnlyList<StimulusSeries> first, IReadOnlyList<StimulusSeries> second, IReadOnlyList<int>? units)
    {
        var byUnit = new SortedDictionary<int, double>();
        foreach (var (ours, theirs) in first.Zip(second))
        {
            foreach (var (stimulus, ourShare, theirShare) in ours.Stimuli.Zip(ours.Shares(), theirs.Shares()))
            {
                var unit = units?[stimulus] ?? stimulus;
                byUnit[unit] = byUnit.GetValueOrDefault(unit) + ((ourShare - theirShare) / first.Count);
            }
        }

        var difference = byUnit.Values.Sum();
        var luck = second[0].Key.Protocol == SeriesKind.BrainFree
            ? LeastShareOverBrainFree * second.Average(series => series.Value.Value)
            : 0;
        var pValue = PValueOf([.. byUnit.Values]);
        return new StimulusTest(difference, byUnit.Count, pValue) { IsWithinLuck = Math.Abs(difference) < luck };
    }

    private static double? PValueOf(double[] differences)
    {
        if (differences.Length < FewestUnits)
        {
            return null;
        }

        // Two models with the same words differ by rounding alone, which must not pass for a finding.
        const double Rounding = 1e-12;
        var (mean, deviation) = differences.MeanStandardDeviation();
        var t = mean / (Math.Max(deviation, Rounding) / Math.Sqrt(differences.Length));
        return 2 * StudentT.CDF(0, 1, differences.Length - 1, -Math.Abs(t));
    }
}
