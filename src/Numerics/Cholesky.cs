using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>The upper triangular R with R'R = A, for positive semi-definite A.</summary>
internal sealed unsafe class Cholesky
{
    private const int Band = Dense.Line;

    private readonly Dense _sums = new();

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

        Simd.Run(new FactorKernel(Upper, _sums.Reshape(Band, Upper.Columns), lift));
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

    // In bands of rows. One product gives a band its sums over all finished rows, and each row then adds those within the band.
    private readonly record struct FactorKernel(Dense Matrix, Dense Sums, double Lift) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            nint stride = Matrix.Stride, size = Matrix.Rows;
            fixed (double* cells = Matrix.Cells, sums = Sums.Cells)
            {
                var panel = new ProductPanel { RowStep = 1, InnerStep = stride, RightStride = stride, ResultStride = stride };
                for (nint top = 0; top < size; top += Band)
                {
                    for (var column = top; column < size; column += T.TileVectors * T.Count)
                    {
                        panel.Left = cells + top;
                        panel.Right = cells + column;
                        panel.Result = sums + column;
                        panel.Depth = top;
                        panel.Multiply<T>(Band, (int)Math.Min(T.TileVectors, (size - column + T.Count - 1) / T.Count));
                    }

                    for (var i = top; i < Math.Min(top + Band, size); i++)
                    {
                        FinishRow<T>(cells + (top * stride), cells + (i * stride), sums + ((i - top) * stride), i, size, stride);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void FinishRow<T>(double* band, double* row, double* sums, nint i, nint size, nint stride)
            where T : unmanaged, ILanes<T>
        {
            var diagonal = sums[i];
            for (var above = band; above < row; above += stride)
            {
                diagonal = double.MultiplyAddEstimate(above[i], above[i], diagonal);
            }

            var pivot = row[i] - diagonal + Lift;
            var factor = pivot > Lift / 2 ? 1 / Math.Sqrt(pivot) : 0;
            for (var at = i & -T.Count; at < size; at += T.Count)
            {
                var sum = T.Load(sums + at);
                for (var above = band; above < row; above += stride)
                {
                    sum = T.MultiplyAdd(T.Fill(above[i]), T.Load(above + at), sum);
                }

                T.Store(row + at, (T.Load(row + at) - sum) * T.Fill(factor));
            }

            row[i] = pivot * factor;
            new Span<double>(row, (int)i).Clear();
        }
    }
}
