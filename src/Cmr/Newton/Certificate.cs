using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// The duality gap of given coefficients, from X and Y themselves, and of a dual direction U. Any U gives a valid bound, so no
/// shortcut of the Newton steps can make a poor fit look good. Both sides are summed up over blocks of tasks, and empty
/// weights mean CMR.
/// </summary>
internal sealed class Certificate
{
    private readonly Dense _line = new();
    private readonly Dense _negated = new();
    private readonly Dense _residual = new();
    private readonly Dense _rowSquares = new();
    private double _loss;
    private double _inner;
    private double _longestSquare;
    private double _weightedSquares;

    public static double Gap(double objective, double dualValue)
    {
        var gap = objective == 0 ? 0 : Math.Max(0, (objective - dualValue) / objective);
        return double.IsNaN(gap) ? double.PositiveInfinity : gap;
    }

    /// <summary>Starts on a fit whose words have the given rows of X'.</summary>
    public void Begin(Dense supportColumns)
    {
        _negated.CopyFrom(supportColumns).Scale(-1);
        _rowSquares.Reshape(1, supportColumns.Rows).Clear();
        _loss = 0;
        _inner = 0;
        _longestSquare = 0;
        _weightedSquares = 0;
    }

    /// <summary>Y - X B. It holds until the next one is asked for.</summary>
    public Dense Residual(Dense coefficients, Dense y) => Products.TransposeMultiply(_negated, coefficients, _residual, new(y));

    public void AddToPrimal(Dense coefficients, Dense residual, ReadOnlySpan<double> taskWeights)
    {
        var losses = ColumnSquares(residual);
        if (taskWeights.IsEmpty)
        {
            TensorPrimitives.Sqrt(losses, losses);
        }
        else
        {
            TensorPrimitives.Multiply(losses, taskWeights, losses);
        }

        _loss += TensorPrimitives.Sum<double>(losses);
        for (var word = 0; word < coefficients.Rows; word++)
        {
            _rowSquares[0, word] += TensorPrimitives.SumOfSquares<double>(coefficients.PaddedRow(word));
        }
    }

    public void AddToDual(Dense direction, Dense y, ReadOnlySpan<double> taskWeights)
    {
        var squares = ColumnSquares(direction);
        _inner += direction.Dot(y);
        if (taskWeights.IsEmpty)
        {
            _longestSquare = Math.Max(_longestSquare, TensorPrimitives.Max<double>(squares));
        }
        else
        {
            TensorPrimitives.Divide(squares, taskWeights, squares);
            _weightedSquares += TensorPrimitives.Sum<double>(squares);
        }
    }

    public double Objective(double lambda)
    {
        var objective = _loss;
        foreach (var square in _rowSquares.Row(0))
        {
            objective += lambda * Math.Sqrt(square);
        }

        return objective;
    }

    /// <summary>
    /// The largest multiple of U up to 1 that is feasible, and its dual value: trace(U'Y) with every ||u_k|| at most 1 for CMR,
    /// and trace(U'Y) - sum ||u_k||^2 / (4 w_k) for a squared loss.
    /// </summary>
    public (double Scale, double Value) Dual(double lambda, double largestNorm)
    {
        var scale = largestNorm <= lambda ? 1 : lambda / largestNorm;
        scale = Math.Min(scale, 1 / Math.Sqrt(_longestSquare));
        return (scale, scale * (_inner - (scale * _weightedSquares / 4)));
    }

    private Span<double> ColumnSquares(Dense matrix) => matrix.ColumnSquares(_line.Reshape(1, matrix.Columns).Row(0));
}
