using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Losses;
using NeuroBasis.Cmr.Penalties;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>
/// min_B loss(Y - X B) + lambda R(B), and its dual: max_U &lt;U, Y&gt; - loss*(U) with R*(X'U) &lt;= lambda.
/// Every solver's answer is judged here, on the data itself.
/// </summary>
/// <param name="predictors">X.</param>
/// <param name="responses">Y', so that a task is one row.</param>
/// <param name="loss">The loss.</param>
/// <param name="norm">R.</param>
internal sealed class Problem(Predictors predictors, Dense responses, ITaskLoss loss, INorm norm)
{
    /// <summary>Relative to a task's responses, the residual that counts as zero.</summary>
    public const double ZeroResidual = 1e-9;

    // The same relative to all tasks' responses. The coefficients' rounding then decides the residual's direction.
    private const double DwarfedResidual = 1e-10;

    private const int FeaturesPerBlock = 256;

    private readonly Dense _block = new(), _gradient = new(), _residual = new();
    private double? _lambdaMax;

    public Predictors Predictors => predictors;

    public Dense Responses => responses;

    public ITaskLoss Loss => loss;

    public INorm Norm => norm;

    /// <inheritdoc cref="RegressionOptions.GapProgress"/>
    public IProgress<double>? GapProgress { get; init; }

    public int Tasks => responses.Rows;

    public double LambdaMax => _lambdaMax ??= DualNorm(Gradient(responses.Copy(), smoothing: 0));

    public Solution AtZero(double lambda) => Certify(Coefficients.Zero(Tasks), lambda, solverDual: null, enough: 0);

    /// <summary>The same problem on some of the features.</summary>
    public Problem Narrow(ReadOnlySpan<int> features) =>
        new(new Predictors(new Dense().SetRows(predictors.Columns, features)), responses, loss, norm)
        {
            GapProgress = GapProgress,
        };

    /// <summary>Turns residuals into the gradient of the loss, with each norm raised to at least the smoothing.</summary>
    public Dense Gradient(Dense residual, double smoothing) => residual.ScaleRows(task =>
        loss.Scale(task, Math.Max(residual.RowNorm(task), smoothing)) is > 0 and var scale ? 1 / scale : 0);

    /// <summary>
    /// Measures the gap with the loss's gradient and, unless that is <paramref name="enough"/>, the solver's dual point.
    /// </summary>
    public Solution Certify(Coefficients coefficients, double lambda, Dense? solverDual, double enough)
    {
        var residual = _residual.SetSum(responses, -1, coefficients.Predict(predictors.Columns, _residual));
        double[] norms = [.. Enumerable.Range(0, Tasks).Select(residual.RowNorm)];
        var objective = norms.Select((length, task) => loss.Value(task, length)).Sum() + (lambda * norm.Value(coefficients.Rows));
        var dual = Gradient(residual, smoothing: 0).Copy();
        var gap = MakeFeasible(dual, lambda, objective);
        var plainGap = gap;
        var other = gap <= enough ? null : solverDual?.Copy();
        if (other is not null && MakeFeasible(other, lambda, objective) is var otherGap && otherGap < gap)
        {
            (dual, gap) = (other, otherGap);
            var dwarfed = DwarfedResidual * responses.Norm();
            var hasKink = loss is NormLoss
                && norms.Where((length, task) => length <= Math.Max(dwarfed, ZeroResidual * responses.RowNorm(task))).Any();
            plainGap = hasKink ? gap : plainGap;
        }

        return new Solution(coefficients, lambda, objective, dual, gap, plainGap, norms);
    }

    /// <summary>The dual length of each row of X'U. It works in blocks, since X'U can be far larger than the data.</summary>
    public double[] Scores(RowNorm rowNorm, Dense dual)
    {
        var scores = new double[predictors.Count];
        foreach (var features in Enumerable.Range(0, scores.Length).Chunk(FeaturesPerBlock))
        {
            Products.MultiplyTranspose(_block.SetRows(predictors.Columns, features), dual, _gradient);
            for (var i = 0; i < features.Length; i++)
            {
                scores[features[i]] = rowNorm.DualLength(_gradient.Row(i));
            }
        }

        return scores;
    }

    private double DualNorm(Dense dual) => norm switch
    {
        _ when Tasks == 0 || predictors.Count == 0 => 0,
        RowNorm rowNorm => TensorPrimitives.Max<double>(Scores(rowNorm, dual)),
        _ => norm.DualValue(Products.MultiplyTranspose(dual, predictors.Columns, _gradient)),
    };

    // Shrinks the point into the feasible set, and returns its relative gap. Overflow shows as an infinite gap.
    private double MakeFeasible(Dense dual, double lambda, double objective)
    {
        dual.ScaleRows(task => Math.Min(1, loss.DualRadius / dual.RowNorm(task)));
        dual.Scale(Math.Min(1, lambda / DualNorm(dual)));
        var value = dual.Dot(responses) - Enumerable.Range(0, Tasks).Sum(task => loss.Conjugate(task, dual.RowNorm(task)));
        var gap = objective == 0 ? 0 : (objective - value) / objective;
        return double.IsFinite(gap) ? Math.Max(0, gap) : double.PositiveInfinity;
    }
}
