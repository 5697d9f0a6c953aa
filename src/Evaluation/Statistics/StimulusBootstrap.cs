using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>
/// Uncertainty of an accuracy, by drawing stimuli with replacement and scoring the pairs among those drawn. Folds share
/// stimuli, so they cannot be drawn themselves. Nothing is fitted again, which makes the intervals approximate.
/// </summary>
internal sealed class StimulusBootstrap
{
    public const int Resamples = 2000;

    private readonly int _stimuli;
    private readonly float[][] _timesDrawn;
    private readonly double[] _pairs;

    /// <summary>Draws the resamples once, so that estimates from one instance can be averaged and subtracted.</summary>
    public StimulusBootstrap(int stimuli, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(stimuli, 2);
        var random = new Random(seed);
        _stimuli = stimuli;
        _timesDrawn = [.. Enumerable.Range(0, Resamples).Select(_ => Draw(random))];
        _pairs = [.. _timesDrawn.Select(times => (((double)stimuli * stimuli) - times.Sum(count => (double)count * count)) / 2)];
    }

    public Estimate Accuracy(Series series)
    {
        // Whole numbers this small are exact as floats, so the sums do not depend on the vector width.
        var correct = series.Folds.Select(fold => fold.Correct ? 1f : 0f).ToArray();
        var resampled = new double[Resamples];
        for (var resample = 0; resample < Resamples; resample++)
        {
            var times = _timesDrawn[resample];
            for (int first = 0, fold = 0; first < _stimuli - 1; fold += _stimuli - 1 - first, first++)
            {
                if (times[first] > 0)
                {
                    var partners = times.AsSpan(first + 1);
                    double weighted = TensorPrimitives.Dot(partners, correct.AsSpan(fold, partners.Length));
                    resampled[resample] += times[first] * weighted;
                }
            }

            resampled[resample] /= _pairs[resample];
        }

        return new Estimate(series.Accuracy, resampled);
    }

    private float[] Draw(Random random)
    {
        var times = new float[_stimuli];
        for (var draw = 0; draw < _stimuli; draw++)
        {
            times[random.Next(_stimuli)]++;
        }

        // One stimulus drawn every time has no pair to score.
        return times.Contains(_stimuli) ? Draw(random) : times;
    }
}
