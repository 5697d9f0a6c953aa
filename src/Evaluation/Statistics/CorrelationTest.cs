using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>
/// Tests whether held-out predictions correlate with what was observed. The textbook test would claim too much, because folds
/// share their stimuli: a chance likeness of two images counts once when the first is predicted from the second, and once the
/// other way round. That doubles the variance of a sum over stimuli, so t is divided by the root of 2.
/// </summary>
/// <param name="Units">How many independent stimuli, groups or categories were held out.</param>
/// <param name="Confounds">Each takes a degree of freedom.</param>
/// <param name="SharesStimuli">False for a single test set, none of whose stimuli is ever a training row.</param>
internal sealed record CorrelationTest(int Units, int Confounds, bool SharesStimuli)
{
    /// <summary>A claim takes a p-value, or a false discovery rate, of at most this.</summary>
    public const double Level = 0.05;

    /// <summary>Null where stimuli are nested in runs, since a run alone then makes predictions correlate.</summary>
    public static CorrelationTest? Of(Experiment experiment, IReadOnlyList<Fold> folds)
    {
        if (experiment.Study.RunBlocks is not null)
        {
            return null;
        }

        var units = folds.SelectMany(fold => fold.HeldOut).Select(stimulus => experiment.Folds.Units[stimulus]).Distinct();
        return new CorrelationTest(units.Count(), experiment.Confounds?.Columns.Count ?? 0, SharesStimuli: folds.Count > 1);
    }

    /// <summary>One-sided. NaN if the correlation is undefined, or rests on too few units.</summary>
    /// <param name="correlation">Of the predictions with the observed values.</param>
    /// <param name="stimuli">The number of stimuli behind it, if only some of the held-out ones were predicted.</param>
    public double PValue(double correlation, int stimuli = int.MaxValue)
    {
        var freedom = Math.Min(Units, stimuli) - Confounds - 2;
        if (freedom < StimulusTest.FewestUnits - 2 || double.IsNaN(correlation))
        {
            return double.NaN;
        }

        // Rounding can take a perfect correlation to 1 or past it.
        var unexplained = Math.Max(1e-12, 1 - (correlation * correlation));
        var t = correlation * Math.Sqrt(freedom / unexplained / (SharesStimuli ? 2 : 1));
        return StudentT.CDF(0, 1, freedom, -t);
    }
}
