using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Penalties;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>
/// A problem in the eigenbasis of X'X, where X is diagonal and n no longer matters. Residuals and dual points have a row per
/// task: a coordinate per singular value, then one for the part of the responses that no feature can reach.
/// </summary>
/// <remarks>
/// A solver's variable is B with its rows scaled as if all columns of X were equally long, for a row norm. For a norm of the
/// singular values it stays in the eigenbasis, so that an iteration needs no product with X at all.
/// </remarks>
internal sealed class RotatedProblem
{
    private const double Rounding = 1e-13;

    private readonly RowNorm? _rowNorm;
    private readonly double[] _weights = [];
    private readonly Dense _featureAxes, _sampleAxes, _unreachable, _scratch = new();
    private readonly Dense _singular;

    public RotatedProblem(Problem problem)
    {
        Problem = problem;
        var predictors = problem.Predictors;
        if (problem.Norm is RowNorm rowNorm)
        {
            _rowNorm = rowNorm;
            var lengths = Enumerable.Range(0, predictors.Count).Select(predictors.Columns.RowNorm);
            _weights = [.. lengths.Select(length => length > 0 ? 1 / length : 1)];
            predictors = new Predictors(predictors.Columns.Copy().ScaleRows(feature => _weights[feature]));
        }

        var svd = predictors.Svd;
        _singular = Dense.Of(1, svd.Rank + 1, (_, axis) => axis < svd.Rank ? svd.Values[axis] : 0);
        _featureAxes = WithZeroRow(svd.Left).Transposed();
        _sampleAxes = WithZeroRow(svd.Right);
        Responses = Products.MultiplyTranspose(problem.Responses, _sampleAxes, new Dense());

        // Projected twice, since what the first pass leaves may be mostly its own rounding.
        _unreachable = problem.Responses.Copy().Add(-1, Products.Multiply(Responses, _sampleAxes, _scratch));
        var leftOver = Products.MultiplyTranspose(_unreachable, _sampleAxes, new Dense());
        _unreachable.Add(-1, Products.Multiply(leftOver, _sampleAxes, _scratch));
        for (var task = 0; task < problem.Tasks; task++)
        {
            var length = _unreachable.RowNorm(task);
            Responses[task, Rank] = length > Rounding * problem.Responses.RowNorm(task) ? length : 0;
        }

        _unreachable.ScaleRows(task => Responses[task, Rank] > 0 ? 1 / Responses[task, Rank] : 0);
    }

    public Problem Problem { get; }

    public int Rank => _singular.Columns - 1;

    /// <summary>The singular values, then zeros up to a padded row of <see cref="Responses"/>.</summary>
    public ReadOnlySpan<double> Singular => _singular.PaddedRow(0);

    public Dense Responses { get; }

    /// <summary>The multiply-adds of a prediction, a correlation, a proximal step and the passes between them.</summary>
    public double IterationCost => _rowNorm is null
        ? (100.0 * Problem.Tasks * Rank) + Problem.Norm.ShrinkCost(Problem.Tasks, Rank)
        : ((100.0 + (2 * Rank)) * Problem.Tasks * _weights.Length) + _rowNorm.ShrinkCost(_weights.Length, Problem.Tasks);

    public Dense ToVariable(Coefficients coefficients)
    {
        var full = coefficients.ToFull(Problem.Predictors.Count);
        return _rowNorm is null
            ? Products.TransposeMultiply(full, _featureAxes, new Dense())
            : full.ScaleRows(feature => 1 / _weights[feature]);
    }

    public Dense RotateDual(Dense dual)
    {
        var rotated = Products.MultiplyTranspose(dual, _sampleAxes, new Dense());
        for (var task = 0; task < dual.Rows; task++)
        {
            rotated[task, Rank] = TensorPrimitives.Dot<double>(dual.Row(task), _unreachable.Row(task));
        }

        return rotated;
    }

    public Solution Certify(Dense variable, Dense dual, double lambda, double enough)
    {
        var full = _rowNorm is null
            ? Products.MultiplyTranspose(_featureAxes, variable, _scratch)
            : _scratch.CopyFrom(variable).ScaleRows(feature => _weights[feature]);
        var coefficients = Coefficients.Of(full);
        var inSamples = Products.Multiply(dual, _sampleAxes, new Dense());
        inSamples.Add(1, _scratch.CopyFrom(_unreachable).ScaleRows(task => dual[task, Rank]));
        return Problem.Certify(coefficients, lambda, inSamples, enough);
    }

    /// <summary>result = X B</summary>
    public Dense Predict(Dense variable, Dense result) =>
        Stretch(_rowNorm is null ? variable : Products.TransposeMultiply(variable, _featureAxes, result), result);

    /// <summary>result = X'U</summary>
    public Dense Correlate(Dense dual, Dense result) =>
        _rowNorm is null ? Stretch(dual, result) : Products.MultiplyTranspose(_featureAxes, Stretch(dual, _scratch), result);

    /// <summary>The penalty's proximal step on the variable.</summary>
    public Dense Shrink(Dense point, double threshold, Dense result)
    {
        if (_rowNorm is null)
        {
            Problem.Norm.Shrink(point, threshold, result);
        }
        else
        {
            _rowNorm.Shrink(point, threshold, _weights, result);
        }

        return result;
    }

    private static Dense WithZeroRow(Dense matrix)
    {
        var result = new Dense(matrix.Rows + 1, matrix.Columns);
        matrix.Cells.CopyTo(result.Cells);
        return result;
    }

    private Dense Stretch(Dense source, Dense result)
    {
        result.Reshape(source.Rows, source.Columns);
        for (var task = 0; task < source.Rows; task++)
        {
            TensorPrimitives.Multiply(source.PaddedRow(task), Singular, result.PaddedRow(task));
        }

        return result;
    }
}
