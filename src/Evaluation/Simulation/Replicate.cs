using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Random;
using NeuroBasis.Cmr;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Simulation;

/// <summary>One method's result in one replicate.</summary>
/// <param name="SigmaMax">The largest noise level.</param>
/// <param name="Method">Oracle, CMR or OMR.</param>
/// <param name="Step">The chosen lambda's place on the grid.</param>
/// <param name="Lambda">The chosen lambda.</param>
/// <param name="Pe">Prediction error: ||Y - X B||^2 per test sample.</param>
/// <param name="Ape">Adjusted prediction error: the same with each task in units of its noise level, per task.</param>
/// <param name="Ee">Estimation error: ||B - B0||^2 per task.</param>
/// <param name="Fits">How many lambdas were fitted.</param>
/// <param name="WorstGap">The largest relative duality gap of those fits.</param>
internal sealed record Outcome(
    int SigmaMax, string Method, int Step, double Lambda, double Pe, double Ape, double Ee, int Fits, double WorstGap);

/// <summary>
/// One draw of training, validation and test data. All methods and noise levels share it, as do the two tables of a setting,
/// so that their differences are paired.
/// </summary>
internal sealed class Replicate
{
    private const int TrueRank = 3;
    private const double FactorVariance = 0.05;

    private readonly Scenario _scenario;
    private readonly Coefficients _truth;
    private readonly Sample _training, _validation, _test;
    private readonly SharedDesign _design;

    public Replicate(Scenario scenario, int seed, int number)
    {
        var key = FormattableString.Invariant($"{seed} {scenario.IsLowRank} {number}");
        var random = new MersenneTwister(BitConverter.ToInt32(SHA256.HashData(Encoding.ASCII.GetBytes(key))), threadSafe: false);
        _scenario = scenario;
        _truth = scenario.IsLowRank ? LowRankTruth(random) : SparseTruth();
        _training = Sample.Draw(scenario, _truth, scenario.Samples, random);
        _validation = Sample.Draw(scenario, _truth, scenario.Samples, random);
        _test = Sample.DrawCondensed(scenario, _truth, Scenario.TestSamples, random);
        _design = new SharedDesign(_training.Features, scenario.Penalty, FoldResult.GapBound);
    }

    /// <summary>The grid's centre, lambda_0.</summary>
    private double BaseLambda => _scenario.IsLowRank
        ? _design.LargestSingularValue / _scenario.Samples * (Math.Sqrt(_scenario.Features) + Math.Sqrt(_scenario.Tasks))
        : Math.Sqrt(Math.Log(_scenario.Features)) + Math.Sqrt(_scenario.Tasks);

    /// <summary>An outcome per row of the scenario's table.</summary>
    public Outcome[] Run(bool wholeGrid, CancellationToken cancellation) =>
        [.. _scenario.Rows.Select(row => Run(row.SigmaMax, row.Method, wholeGrid, cancellation))];

    private Outcome Run(int sigmaMax, string method, bool wholeGrid, CancellationToken cancellation)
    {
        var noise = _scenario.NoiseLevels(sigmaMax);

        // On pure noise, the gradient of each loss is about this many times that of CMR's. The search starts accordingly.
        var (loss, gradientRatio) = method switch
        {
            SimulatedMethod.Cmr => (Loss.Calibrated, 1),
            SimulatedMethod.Omr => (Loss.Ordinary, 2 * Math.Sqrt(noise.Average(level => level * level))),
            _ => (Loss.Oracle(noise), 2),
        };
        var firstStep = (int)Math.Round(4 * Math.Log2(gradientRatio * (_scenario.IsLowRank ? 1 : 0.6)));
        double[] lambdas = [.. Scenario.Steps.Select(step => BaseLambda * Scenario.GridRatio(step))];
        var validation = _validation.Responses(noise);
        var chosen = _design.Validate(
            _training.Responses(noise),
            loss,
            lambdas,
            wholeGrid ? GridSearch.Whole : GridSearch.From(firstStep),
            coefficients => _validation.SquaredErrors(validation, coefficients).Sum(),
            cancellation);

        var estimate = chosen.Coefficients;
        var errors = _test.SquaredErrors(_test.Responses(noise), estimate);
        return new Outcome(
            sigmaMax,
            method,
            Scenario.Steps[chosen.Place],
            lambdas[chosen.Place],
            Pe: errors.Sum() / Scenario.TestSamples,
            Ape: errors.Zip(noise, (error, level) => error / (level * level)).Average() / Scenario.TestSamples,
            Ee: Math.Pow(estimate.ToFull(_scenario.Features).Distance(_truth.ToFull(_scenario.Features)), 2) / _scenario.Tasks,
            chosen.Fits,
            chosen.WorstGap);
    }

    // B0 = L R', with entries of variance 0.05.
    private Coefficients LowRankTruth(Random random)
    {
        var left = Sample.Normals(_scenario.Features, TrueRank, random);
        var right = Sample.Normals(_scenario.Tasks, TrueRank, random);
        return Coefficients.Of(Products.MultiplyTranspose(left, right, new Dense()).Scale(FactorVariance));
    }

    private Coefficients SparseTruth()
    {
        double[] values = [3, 2, 1.5];
        return new Coefficients([0, 1, 3], Dense.Of(values.Length, _scenario.Tasks, (row, _) => values[row]));
    }
}
