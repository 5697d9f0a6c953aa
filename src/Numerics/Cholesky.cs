using System.Numerics.Tensors;

namespace NeuroBasis.Numerics;

/// <summary>The upper triangular R with R'R = A, for positive semi-definite A.</summary>
internal sealed class Cholesky
{
    private readonly Dense _negated = new();

    public Dense Upper { get; } = new();

    /// <summary>Factors A + jitter trace(A) I. The jitter keeps the elimination stable where A is singular.</summary>
    public Cholesky Factor(Dense symmetric, double jitter)
    {
        Upper.CopyFrom(symmetric);
        var negated = _negated.Reshape(1, Upper.Rows).PaddedRow(0);
        var lift = 0.0;
        for (var i = 0; i < Upper.Rows; i++)
        {
            lift += jitter * Upper[i, i];
        }

        for (var i = 0; i < Upper.Rows; i++)
        {
            var row = Upper.PaddedRow(i);
            var pivot = row[i] += lift;
            row[..i].Clear();
            TensorPrimitives.Multiply(row, pivot > lift / 2 ? 1 / Math.Sqrt(pivot) : 0, row);
            TensorPrimitives.Negate(row, negated);
            Simd.Run(new OuterUpdateKernel(Upper, negated, row, i + 1, i));
        }

        return this;
    }

    /// <summary>Replaces B by the solution of A X = B, for positive definite A.</summary>
    public void Solve(Dense b)
    {
        for (var i = 0; i < b.Rows; i++)
        {
            Substitute(b, i, 0, i, transposed: true);
        }

        for (var i = b.Rows - 1; i >= 0; i--)
        {
            Substitute(b, i, i + 1, b.Rows, transposed: false);
        }
    }

    private void Substitute(Dense b, int row, int from, int to, bool transposed)
    {
        var target = b.PaddedRow(row);
        for (var known = from; known < to; known++)
        {
            TensorPrimitives.MultiplyAdd(
                b.PaddedRow(known), -(transposed ? Upper[known, row] : Upper[row, known]), target, target);
        }

        TensorPrimitives.Multiply(target, 1 / Upper[row, row], target);
    }
}
