using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>The upper triangular R with R'R = A, for positive semi-definite A.</summary>
internal sealed unsafe class Cholesky
{
    public Dense Upper { get; } = new();

    /// <summary>Factors A + jitter trace(A) I. The jitter keeps the elimination stable where A is singular.</summary>
    public Cholesky Factor(Dense symmetric, double jitter)
    {
        Upper.CopyFrom(symmetric);
        var lift = 0.0;
        for (var i = 0; i < Upper.Rows; i++)
        {
            lift += jitter * Upper[i, i];
        }

        Simd.Run(new FactorKernel(Upper, lift));
        return this;
    }

    /// <summary>Replaces b by the solution of A x = b. An unknown whose pivot has vanished becomes zero.</summary>
    public void Solve(Span<double> b)
    {
        for (var i = 0; i < b.Length; i++)
        {
            var row = Upper.Row(i);
            b[i] = row[i] > 0 ? b[i] / row[i] : 0;
            for (var later = i + 1; later < b.Length; later++)
            {
                b[later] -= row[later] * b[i];
            }
        }

        for (var i = b.Length - 1; i >= 0; i--)
        {
            var row = Upper.Row(i);
            b[i] = row[i] > 0 ? (b[i] - TensorPrimitives.Dot<double>(row[(i + 1)..], b[(i + 1)..])) / row[i] : 0;
        }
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

    // Row by row: a row takes all its updates from the finished ones above while it is in registers.
    private readonly record struct FactorKernel(Dense Matrix, double Lift) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            nint stride = Matrix.Stride, size = Matrix.Rows;
            fixed (double* cells = Matrix.Cells)
            {
                for (nint i = 0; i < size; i++)
                {
                    var row = cells + (i * stride);
                    var first = i / T.Count * T.Count;
                    for (var at = first; at < size; at += 4 * T.Count)
                    {
                        // At the row's end the last vector is repeated.
                        nint last = stride - T.Count, at1 = Math.Min(at + T.Count, last);
                        nint at2 = Math.Min(at1 + T.Count, last), at3 = Math.Min(at2 + T.Count, last);
                        T sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                        for (var above = cells; above < row; above += stride)
                        {
                            var weight = T.Fill(above[i]);
                            sum0 = T.MultiplyAdd(weight, T.Load(above + at), sum0);
                            sum1 = T.MultiplyAdd(weight, T.Load(above + at1), sum1);
                            sum2 = T.MultiplyAdd(weight, T.Load(above + at2), sum2);
                            sum3 = T.MultiplyAdd(weight, T.Load(above + at3), sum3);
                        }

                        (sum0, sum1) = (T.Load(row + at) - sum0, T.Load(row + at1) - sum1);
                        (sum2, sum3) = (T.Load(row + at2) - sum2, T.Load(row + at3) - sum3);
                        T.Store(row + at, sum0);
                        T.Store(row + at1, sum1);
                        T.Store(row + at2, sum2);
                        T.Store(row + at3, sum3);
                    }

                    var pivot = row[i] + Lift;
                    var factor = pivot > Lift / 2 ? 1 / Math.Sqrt(pivot) : 0;
                    for (var at = first; at < size; at += T.Count)
                    {
                        T.Store(row + at, T.Load(row + at) * T.Fill(factor));
                    }

                    row[i] = pivot * factor;
                    new Span<double>(row, (int)i).Clear();
                }
            }
        }
    }
}
