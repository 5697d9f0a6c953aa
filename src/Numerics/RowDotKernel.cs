using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>C += A B', as dot products of 4 rows of A with 3 rows of B at a time. If symmetric, half is copied.</summary>
internal readonly unsafe record struct RowDotKernel(Dense A, Dense B, Dense C, bool Symmetric) : IKernel
{
    // Four rows of this length stay in the first-level cache, and a few hundred in the second.
    private const int Stretch = 512;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        nint stride = A.Stride;
        fixed (double* a = A.Cells, b = B.Cells, c = C.Cells)
        {
            for (nint start = 0; start < stride; start += Stretch)
            {
                for (var row = 0; row < A.Rows; row += 4)
                {
                    var columns = Symmetric ? Math.Min(row + 4, B.Rows) : B.Rows;
                    for (var column = 0; column < columns; column += 3)
                    {
                        Tile<T>(
                            a + (row * stride) + start,
                            b + (column * stride) + start,
                            c + (row * (nint)C.Stride) + column,
                            Math.Min(4, A.Rows - row),
                            Math.Min(3, columns - column),
                            Math.Min(Stretch, stride - start));
                    }
                }
            }

            if (Symmetric)
            {
                Mirror(c, C.Rows, C.Stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mirror(double* c, nint size, nint stride)
    {
        for (nint row = 0; row < size; row++)
        {
            double* target = c + (row * stride), source = target + stride + row;
            for (var column = row + 1; column < size; column++, source += stride)
            {
                target[column] = *source;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tile<T>(double* a0, double* b0, double* c, int rows, int columns, nint length)
        where T : unmanaged, ILanes<T>
    {
        // A short tile repeats its final rows, and drops their sums.
        nint stride = A.Stride;
        double* a1 = rows > 1 ? a0 + stride : a0, a2 = rows > 2 ? a1 + stride : a1, a3 = rows > 3 ? a2 + stride : a2;
        double* b1 = columns > 1 ? b0 + stride : b0, b2 = columns > 2 ? b1 + stride : b1;
        T s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
        T s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
        for (nint at = 0; at < length; at += T.Count)
        {
            T right0 = T.Load(b0 + at), right1 = T.Load(b1 + at), right2 = T.Load(b2 + at);
            var left = T.Load(a0 + at);
            s00 = T.MultiplyAdd(left, right0, s00);
            s01 = T.MultiplyAdd(left, right1, s01);
            s02 = T.MultiplyAdd(left, right2, s02);
            left = T.Load(a1 + at);
            s10 = T.MultiplyAdd(left, right0, s10);
            s11 = T.MultiplyAdd(left, right1, s11);
            s12 = T.MultiplyAdd(left, right2, s12);
            left = T.Load(a2 + at);
            s20 = T.MultiplyAdd(left, right0, s20);
            s21 = T.MultiplyAdd(left, right1, s21);
            s22 = T.MultiplyAdd(left, right2, s22);
            left = T.Load(a3 + at);
            s30 = T.MultiplyAdd(left, right0, s30);
            s31 = T.MultiplyAdd(left, right1, s31);
            s32 = T.MultiplyAdd(left, right2, s32);
        }

        nint step = C.Stride;
        Add(c, columns, s00, s01, s02);
        Add(c + step, rows > 1 ? columns : 0, s10, s11, s12);
        Add(c + (2 * step), rows > 2 ? columns : 0, s20, s21, s22);
        Add(c + (3 * step), rows > 3 ? columns : 0, s30, s31, s32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(double* target, int count, T first, T second, T third)
        where T : unmanaged, ILanes<T>
    {
        if (count > 0)
        {
            target[0] += T.Sum(first);
        }

        if (count > 1)
        {
            target[1] += T.Sum(second);
        }

        if (count > 2)
        {
            target[2] += T.Sum(third);
        }
    }
}
