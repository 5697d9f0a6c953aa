using MathNet.Numerics.Distributions;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Simulation;

/// <summary>Simulated features X and standard normal noise W. Every noise level of a replicate scales the same W.</summary>
internal sealed class Sample
{
    private readonly Dense _noise, _signal, _work = new();

    // The source has a row per independent standard normal variable: one shared by all features, which gives them a
    // correlation of 1/2, then one per feature and one per task.
    private Sample(Dense source, Scenario scenario, Coefficients truth)
    {
        Features = Dense.Of(
            scenario.Features, source.Columns, (feature, i) => Math.Sqrt(0.5) * (source[0, i] + source[feature + 1, i]));
        _noise = new Dense().SetRows(source, [.. Enumerable.Range(scenario.Features + 1, scenario.Tasks)]);
        _signal = truth.Predict(Features, new Dense());
    }

    /// <summary>X', a row per feature.</summary>
    public Dense Features { get; }

    public static Sample Draw(Scenario scenario, Coefficients truth, int samples, Random random) =>
        new(Normals(Variables(scenario), samples, random), scenario, truth);

    /// <summary>
    /// Stands in for a large sample in sums of squares. Those depend only on the variables' Gram matrix, and Bartlett's
    /// decomposition draws a triangular factor of it with exactly the right distribution, from far fewer numbers.
    /// </summary>
    public static Sample DrawCondensed(Scenario scenario, Coefficients truth, int samples, Random random)
    {
        var factor = new Dense(Variables(scenario), Variables(scenario));
        for (var row = 0; row < factor.Rows; row++)
        {
            var below = new double[row];
            Normal.Samples(random, below, 0, 1);
            below.CopyTo(factor.Row(row));

            // Chi-squared, which MathNet would draw as a sum of thousands of squares.
            factor[row, row] = Math.Sqrt(Gamma.Sample(random, shape: (samples - row) / 2.0, rate: 0.5));
        }

        return new Sample(factor, scenario, truth);
    }

    public static Dense Normals(int rows, int columns, Random random)
    {
        var values = new double[rows * columns];
        Normal.Samples(random, values, 0, 1);
        return Dense.Of(rows, columns, (row, column) => values[(row * columns) + column]);
    }

    /// <summary>Y' for Y = X B0 + W D.</summary>
    public Dense Responses(double[] noiseLevels) => _noise.Copy().ScaleRows(task => noiseLevels[task]).Add(1, _signal);

    /// <summary>||Y_k - X B_k||^2 per task.</summary>
    public double[] SquaredErrors(Dense responses, Coefficients estimate)
    {
        estimate.Predict(Features, _work).Add(-1, responses);
        return [.. Enumerable.Range(0, _work.Rows).Select(task => Math.Pow(_work.RowNorm(task), 2))];
    }

    private static int Variables(Scenario scenario) => 1 + scenario.Features + scenario.Tasks;
}
