using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>What follows from the factor R of A = R'R. An unknown whose pivot has vanished becomes zero.</summary>
internal static unsafe class CholeskyOperations
{
    /// <summary>Replaces each row z by z R^-1.</summary>
    public static Dense DivideByUpper(this Cholesky cholesky, Dense rows)
    {
        Simd.Run(new DivisionKernel(cholesky.Upper, rows, ByTranspose: false));
        return rows;
    }

    /// <summary>Replaces each row z by z R'^-1.</summary>
    public static Dense DivideByLower(this Cholesky cholesky, Dense rows)
    {
        Simd.Run(new DivisionKernel(cholesky.Upper, rows, ByTranspose: true));
        return rows;
    }

    /// <summary>result = A^-1</summary>
    public static Dense Invert(this Cholesky cholesky, Dense result)
    {
        Simd.Run(new InverseKernel(cholesky.Upper, result.Reshape(cholesky.Upper.Rows, cholesky.Upper.Rows).Clear()));
        return result;
    }

    private static double Reciprocal(double pivot) => pivot > 0 ? 1 / pivot : 0;

    // Both go in whole vectors, from the one that holds the given column to the end of the row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DotFrom<T>(nint column, nint size, double* left, double* right)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        for (var at = column & -T.Count; at < size; at += T.Count)
        {
            sum = T.MultiplyAdd(T.Load(left + at), T.Load(right + at), sum);
        }

        return T.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFrom<T>(nint column, nint size, double weight, double* source, double* target)
        where T : unmanaged, ILanes<T>
    {
        var weights = T.Fill(weight);
        for (var at = column & -T.Count; at < size; at += T.Count)
        {
            T.Store(target + at, T.MultiplyAdd(weights, T.Load(source + at), T.Load(target + at)));
        }
    }

    private readonly record struct DivisionKernel(Dense Upper, Dense Rows, bool ByTranspose) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(Rows.Columns, Upper.Rows);
            nint size = Upper.Rows, stride = Upper.Stride;
            fixed (double* upper = Upper.Cells, cells = Rows.Cells)
            {
                var end = cells + (Rows.Rows * stride);
                for (nint step = 0; step < size; step++)
                {
                    var i = ByTranspose ? size - 1 - step : step;
                    var factor = upper + (i * stride);
                    var reciprocal = Reciprocal(factor[i]);
                    for (var row = cells; row < end; row += stride)
                    {
                        var value = row[i];
                        if (ByTranspose)
                        {
                            row[i] = 0;
                            value -= DotFrom<T>(i, size, factor, row);
                        }
                        else
                        {
                            AddFrom<T>(i, size, -value * reciprocal, factor, row);
                        }

                        row[i] = value * reciprocal;
                    }
                }
            }
        }
    }

    // R A^-1 = R'^-1 is lower triangular, with 1 / R_ii on its diagonal. So the rows of A^-1 follow from the last one upwards:
    // row i is (e_i / R_ii - sum over k > i of R_ik row k) / R_ii from the diagonal on, and symmetry gives the rest.
    private readonly record struct InverseKernel(Dense Upper, Dense Inverse) : IKernel
    {
        private const int Band = Dense.Line;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            nint size = Upper.Rows, stride = Upper.Stride;
            fixed (double* upper = Upper.Cells, inverse = Inverse.Cells)
            {
                for (var top = stride - Band; top >= 0; top -= Band)
                {
                    var below = Math.Min(top + Band, size);
                    SumRowsBelow<T>(upper + (top * stride), inverse, top, size, stride);
                    FinishRightOfBand<T>(upper, inverse, top, below, size, stride);
                    FinishWithinBand<T>(upper, inverse, top, below, size, stride);
                    for (var column = below; column < size; column++)
                    {
                        for (var i = top; i < below; i++)
                        {
                            inverse[(column * stride) + i] = inverse[(i * stride) + column];
                        }
                    }
                }
            }
        }

        // Nearly all of the work: one product gives a band of rows their sums over the finished rows below it.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void SumRowsBelow<T>(double* factors, double* inverse, nint top, nint size, nint stride)
            where T : unmanaged, ILanes<T>
        {
            var below = top + Band;
            var panel = new ProductPanel { Left = factors + below, RowStep = stride, InnerStep = 1, Depth = size - below };
            panel.RightStride = panel.ResultStride = stride;
            for (var column = below; column < size; column += T.TileVectors * T.Count)
            {
                panel.Right = inverse + (below * stride) + column;
                panel.Result = inverse + (top * stride) + column;
                panel.Multiply<T>(Band, (int)Math.Min(T.TileVectors, (size - column + T.Count - 1) / T.Count));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void FinishRightOfBand<T>(double* upper, double* inverse, nint top, nint below, nint size, nint stride)
            where T : unmanaged, ILanes<T>
        {
            for (var i = below - 1; i >= top; i--)
            {
                double* factor = upper + (i * stride), row = inverse + (i * stride);
                var scale = T.Fill(-Reciprocal(factor[i]));
                for (var at = top + Band; at < size; at += T.Count)
                {
                    var sum = T.Load(row + at);
                    for (var k = below - 1; k > i; k--)
                    {
                        sum = T.MultiplyAdd(T.Fill(factor[k]), T.Load(inverse + (k * stride) + at), sum);
                    }

                    T.Store(row + at, sum * scale);
                }
            }
        }

        // Row j stands in for column j. Its cell i is still zero, so the sum may start at the diagonal.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void FinishWithinBand<T>(double* upper, double* inverse, nint top, nint below, nint size, nint stride)
            where T : unmanaged, ILanes<T>
        {
            for (var i = below - 1; i >= top; i--)
            {
                var factor = upper + (i * stride);
                var reciprocal = Reciprocal(factor[i]);
                for (var j = below - 1; j >= i; j--)
                {
                    var sum = DotFrom<T>(i, size, factor, inverse + (j * stride));
                    inverse[(i * stride) + j] = inverse[(j * stride) + i] = ((j == i ? reciprocal : 0) - sum) * reciprocal;
                }
            }
        }
    }
}
