using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Simulation;

public sealed class SimulationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_walk_picks_the_lambda_that_the_whole_grid_picks(int table)
    {
        var replicate = new Replicate(Scenario.Of(table) with { Samples = 60, Features = 30, Tasks = 13 }, seed: 1, number: 0);
        Outcome[] walked = replicate.Run(wholeGrid: false, default), whole = replicate.Run(wholeGrid: true, default);
        Assert.Equal(whole.Select(outcome => outcome.Step), walked.Select(outcome => outcome.Step));
        Assert.All(walked.Zip(whole), pair =>
        {
            Assert.Equal(1, pair.First.Pe / pair.Second.Pe, 1e-5);
            Assert.Equal(59, pair.Second.Fits);
            Assert.InRange(pair.First.Fits, 5, 15);
            Assert.InRange(pair.Second.WorstGap, 0, 1e-6);
        });
    }

    [Fact]
    public void A_condensed_sample_has_the_errors_of_a_real_one()
    {
        // An error of (1, -2) in the coefficients has the variance 1 + 4 - 2 * 2 * 0.5, to which the noise adds 4. A sum of 50
        // such squares has the mean 50 * 7 and the deviation 7 * sqrt(2 * 50).
        var scenario = Scenario.Of(4) with { Features = 3, Tasks = 1 };
        var (truth, estimate) =
            (new Coefficients([1], Dense.Of(1, 1, (_, _) => 2)), new Coefficients([0], Dense.Of(1, 1, (_, _) => 1)));
        var random = new Random(1);
        foreach (var draw in new[] { Sample.Draw, Sample.DrawCondensed })
        {
            var sums = Enumerable.Range(0, 2000).Select(_ => draw(scenario, truth, 50, random))
                .Select(sample => sample.SquaredErrors(sample.Responses([2]), estimate)[0]).ToList();
            Assert.Equal(350, sums.Mean(), 5.0);
            Assert.Equal(70, sums.StandardDeviation(), 4.0);
        }
    }

    [Fact]
    public void Noise_variances_fall_as_in_equations_26_and_28()
    {
        Assert.Equal(4 * Math.Pow(2, -297 / 100.0), Math.Pow(Scenario.Of(1).NoiseLevels(2)[99], 2), 1e-12);
        Assert.Equal(Math.Pow(2, -11 / 4.0), Math.Pow(Scenario.Of(3).NoiseLevels(1)[11], 2), 1e-12);
    }

    [Fact]
    public void The_bandwidth_follows_the_data_but_does_not_collapse_on_ties()
    {
        double[] values = [.. Normal.Samples(new Random(1), 0, 1).Take(200)];
        var density = DensityEstimate.CrossValidated(values, narrowest: 0.05);
        Assert.InRange(density.Bandwidth, 0.2, 0.6);
        Assert.Equal(1, Enumerable.Range(-100, 201).Sum(step => density.At(step / 10.0) / 10), 1e-6);
        Assert.Equal(0.05, DensityEstimate.CrossValidated([.. values.Select(value => (double)Math.Sign(value))], 0.05).Bandwidth);
    }
}
