using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Tests.Statistics;

public class StimulusBootstrapTests
{
    private const int Stimuli = 40;

    // Each stimulus has a uniform ease, and a pair is correct when the two add up to more than 0.8.
    private const double TrueAccuracy = 1 - (0.8 * 0.8 / 2);

    private static readonly StimulusBootstrap Bootstrap = new(Stimuli, seed: 1);

    [Fact]
    public void Intervals_cover_the_true_accuracy_where_binomial_ones_do_not()
    {
        var studies = Enumerable.Range(0, 200).Select(seed => Bootstrap.Accuracy(Study(seed))).ToList();
        var folds = LeaveTwoOut.Of(Stimuli).Length;

        var covered = studies.Count(study => study.Low <= TrueAccuracy && TrueAccuracy <= study.High);
        var binomial = studies.Count(study =>
            Math.Abs(study.Value - TrueAccuracy) <= 1.96 * Math.Sqrt(study.Value * (1 - study.Value) / folds));

        Assert.InRange(covered, 180, 198);
        Assert.InRange(binomial, 0, 100);
        var spread = studies.Select(study => study.Value).StandardDeviation();
        Assert.InRange(studies.Average(study => study.Resampled.StandardDeviation()) / spread, 0.85, 1.15);
    }

    [Fact]
    public void The_seed_decides_the_resamples()
    {
        var resampled = Bootstrap.Accuracy(Study(0)).Resampled;

        Assert.Equal(resampled, new StimulusBootstrap(Stimuli, seed: 1).Accuracy(Study(0)).Resampled);
        Assert.NotEqual(resampled, new StimulusBootstrap(Stimuli, seed: 2).Accuracy(Study(0)).Resampled);
    }

    [Fact]
    public void Differences_and_means_are_paired_by_resample()
    {
        var estimate = Bootstrap.Accuracy(Study(0));

        var difference = estimate.Minus(estimate);
        var mean = Estimate.Mean([estimate, estimate]);

        Assert.Equal((0, 0), (difference.Low, difference.High));
        Assert.Equal((estimate.Low, estimate.High), (mean.Low, mean.High));
    }

    [Fact]
    public void Every_resample_of_three_stimuli_has_a_pair()
    {
        var estimate = new StimulusBootstrap(3, seed: 1).Accuracy(Of([1, 1, -1]));

        Assert.All(estimate.Resampled, accuracy => Assert.InRange(accuracy, 0, 1));
    }

    private static Series Study(int seed)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed);
        var ease = Enumerable.Range(0, Stimuli).Select(_ => random.NextDouble()).ToList();
        return Of(LeaveTwoOut.Of(Stimuli).Select(fold => ease[fold.A] + ease[fold.B] - 0.8));
    }

    private static Series Of(IEnumerable<double> margins) =>
        new(
            new SeriesKey(Protocol.Fixed, "table", "P1", Method.Ridge),
            [.. margins.Select(margin => new FoldResult(1, null, margin, []))]);
}
