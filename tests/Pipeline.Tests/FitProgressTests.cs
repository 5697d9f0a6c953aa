using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr;
using NeuroBasis.Data;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Pipeline.Tests;

public class FitProgressTests
{
    [Theory]
    [InlineData(0.0, 0)]
    [InlineData(1.0, 1)]
    public void Every_iteration_is_shown_and_a_slow_fit_is_explained_once(double secondsPerIteration, int explanations)
    {
        var shown = new Updates(TimeSpan.FromSeconds(secondsPerIteration));
        var warnings = new List<string>();
        var progress = new FitProgress(shown, warnings.Add, 1e-6, isSearch: false, shown);
        var options = new RegressionOptions { Penalty = Penalty.L1Infinity, GapProgress = progress.Gaps };
        var regression = new Regression(Matrix<double>.Build.Random(12, 40, 1), Matrix<double>.Build.Random(12, 9, 2), options);

        Assert.True(regression.Fit(regression.LambdaMax / 10).Converged);

        Assert.Equal(Enumerable.Range(1, shown.All.Count), shown.All.Select(update => (int)update.Done));
        Assert.Contains(shown.All, update => update.Step.Contains("gap of", StringComparison.Ordinal)
            && update.Step.Contains("e-", StringComparison.Ordinal));
        Assert.Equal(explanations, warnings.Count);
    }

    /// <summary>Collects the updates, on a clock that each of them moves on.</summary>
    private sealed class Updates(TimeSpan each) : TimeProvider, IProgress<ProgressUpdate>
    {
        public List<ProgressUpdate> All { get; } = [];

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => All.Count * each.Ticks;

        public void Report(ProgressUpdate value) => All.Add(value);
    }
}
