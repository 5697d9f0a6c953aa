using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// The duality gap of given coefficients and a dual direction U, from X and Y themselves. Any U gives a valid bound, so no
/// shortcut of the Newton steps can make a poor fit look good.
/// </summary>
internal sealed class Certificate
{
    private readonly Dense _lines = new();
    private double _dualScale;

    public Dense Residual { get; } = new();

    /// <summary>U before it is scaled into the feasible set. The caller fills it between the two steps.</summary>
    public Dense Direction { get; } = new();

    /// <summary>Computes the residual, and returns the objective. Empty weights mean CMR.</summary>
    public double Primal(Dense supportColumns, Dense coefficients, Dense y, ReadOnlySpan<double> taskWeights, double lambda)
    {
        Products.TransposeMultiply(supportColumns, coefficients, Residual);
        TensorPrimitives.Subtract(y.Cells, Residual.Cells, Residual.Cells);
        var losses = ColumnSquares(Residual);
        if (taskWeights.IsEmpty)
        {
            TensorPrimitives.Sqrt(losses, losses);
        }
        else
        {
            TensorPrimitives.Multiply(losses, taskWeights, losses);
        }

        var objective = TensorPrimitives.Sum<double>(losses);
        for (var word = 0; word < coefficients.Rows; word++)
        {
            objective += lambda * TensorPrimitives.Norm<double>(coefficients.PaddedRow(word));
        }

        return objective;
    }

    /// <summary>
    /// The dual value of the largest feasible multiple of U up to 1: trace(U'Y) with every ||u_k|| at most 1 for CMR, and
    /// trace(U'Y) - sum ||u_k||^2 / (4 w_k) for a squared loss.
    /// </summary>
    public double Dual(Dense y, ReadOnlySpan<double> taskWeights, double lambda, double largestNorm)
    {
        var squares = ColumnSquares(Direction);
        var inner = TensorPrimitives.Dot<double>(Direction.Cells, y.Cells);
        _dualScale = largestNorm <= lambda ? 1 : lambda / largestNorm;
        if (taskWeights.IsEmpty)
        {
            _dualScale = Math.Min(_dualScale, 1 / Math.Sqrt(TensorPrimitives.Max<double>(squares)));
            return _dualScale * inner;
        }

        TensorPrimitives.Divide(squares, taskWeights, squares);
        return _dualScale * (inner - (_dualScale * TensorPrimitives.Sum<double>(squares) / 4));
    }

    public Dense FeasiblePoint()
    {
        var point = new Dense(Direction.Rows, Direction.Columns);
        TensorPrimitives.Multiply(Direction.Cells, _dualScale, point.Cells);
        return point;
    }

    private Span<double> ColumnSquares(Dense matrix)
    {
        var squares = _lines.Reshape(1, matrix.Columns).Clear().PaddedRow(0);
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(matrix.PaddedRow(row), matrix.PaddedRow(row), squares, squares);
        }

        return squares[..matrix.Columns];
    }
}
