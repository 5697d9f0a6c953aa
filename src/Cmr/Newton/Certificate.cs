using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// The duality gap of given coefficients, from X and Y themselves, and of a dual direction U. Any U gives a valid bound, so no
/// shortcut of the Newton steps can make a poor fit look good.
/// </summary>
internal sealed class Certificate
{
    private readonly Dense _lines = new(), _negated = new();

    public Dense Residual { get; } = new();

    /// <summary>U before it is scaled into the feasible set. The caller fills it between the two steps.</summary>
    public Dense Direction { get; } = new();

    /// <summary>What makes U feasible.</summary>
    public double DualScale { get; private set; }

    /// <summary>Computes the residual, and returns the objective. Empty weights mean CMR.</summary>
    public double Primal(Dense supportColumns, Dense coefficients, Dense y, ReadOnlySpan<double> taskWeights, double lambda)
    {
        Products.TransposeMultiply(_negated.CopyFrom(supportColumns).Scale(-1), coefficients, Residual, new(y));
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
            objective += lambda * coefficients.RowNorm(word);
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
        var inner = Direction.Dot(y);
        DualScale = largestNorm <= lambda ? 1 : lambda / largestNorm;
        if (taskWeights.IsEmpty)
        {
            DualScale = Math.Min(DualScale, 1 / Math.Sqrt(TensorPrimitives.Max<double>(squares)));
            return DualScale * inner;
        }

        TensorPrimitives.Divide(squares, taskWeights, squares);
        return DualScale * (inner - (DualScale * TensorPrimitives.Sum<double>(squares) / 4));
    }

    private Span<double> ColumnSquares(Dense matrix) => matrix.ColumnSquares(_lines.Reshape(1, matrix.Columns).Row(0));
}
