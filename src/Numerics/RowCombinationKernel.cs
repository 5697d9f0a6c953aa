using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>C = A B or A' B, in tiles of 4 rows by 3 vectors: twelve sums that fit AVX2's sixteen registers.</summary>
internal readonly unsafe record struct RowCombinationKernel(Dense A, bool Transposed, Dense B, Dense C) : IKernel
{
    private interface IWidth
    {
        static abstract int Vectors { get; }
    }

    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        fixed (double* a = A.Cells, b = B.Cells, c = C.Cells)
        {
            // Columns outermost: one panel of B stays in the first-level cache while all of A passes over it.
            var column = 0;
            for (; column + (3 * T.Count) <= B.Stride; column += 3 * T.Count)
            {
                Panel<T, Three>(a, b + column, c + column);
            }

            if (column + (2 * T.Count) <= B.Stride)
            {
                Panel<T, Two>(a, b + column, c + column);
            }
            else if (column < B.Stride)
            {
                Panel<T, One>(a, b + column, c + column);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Panel<T, TWidth>(double* a, double* b, double* c)
        where T : unmanaged, ILanes<T>
        where TWidth : struct, IWidth
    {
        nint rowStep = Transposed ? 1 : A.Stride, innerStep = Transposed ? A.Stride : 1, stride = B.Stride, last = C.Rows - 1;
        var end = b + (B.Rows * stride);
        for (nint row0 = 0; row0 <= last; row0 += 4)
        {
            // A short last tile repeats its final row.
            nint row1 = Math.Min(row0 + 1, last), row2 = Math.Min(row0 + 2, last), row3 = Math.Min(row0 + 3, last);
            double* a0 = a + (row0 * rowStep), a1 = a + (row1 * rowStep), a2 = a + (row2 * rowStep), a3 = a + (row3 * rowStep);
            T s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
            T s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
            nint inner = 0;
            for (var source = b; source < end; source += stride, inner += innerStep)
            {
                var b0 = T.Load(source);
                var b1 = TWidth.Vectors > 1 ? T.Load(source + T.Count) : default;
                var b2 = TWidth.Vectors > 2 ? T.Load(source + (2 * T.Count)) : default;
                var weight = T.Fill(a0[inner]);
                s00 = T.MultiplyAdd(weight, b0, s00);
                s01 = TWidth.Vectors > 1 ? T.MultiplyAdd(weight, b1, s01) : default;
                s02 = TWidth.Vectors > 2 ? T.MultiplyAdd(weight, b2, s02) : default;
                weight = T.Fill(a1[inner]);
                s10 = T.MultiplyAdd(weight, b0, s10);
                s11 = TWidth.Vectors > 1 ? T.MultiplyAdd(weight, b1, s11) : default;
                s12 = TWidth.Vectors > 2 ? T.MultiplyAdd(weight, b2, s12) : default;
                weight = T.Fill(a2[inner]);
                s20 = T.MultiplyAdd(weight, b0, s20);
                s21 = TWidth.Vectors > 1 ? T.MultiplyAdd(weight, b1, s21) : default;
                s22 = TWidth.Vectors > 2 ? T.MultiplyAdd(weight, b2, s22) : default;
                weight = T.Fill(a3[inner]);
                s30 = T.MultiplyAdd(weight, b0, s30);
                s31 = TWidth.Vectors > 1 ? T.MultiplyAdd(weight, b1, s31) : default;
                s32 = TWidth.Vectors > 2 ? T.MultiplyAdd(weight, b2, s32) : default;
            }

            Store<T, TWidth>(c + (row0 * stride), s00, s01, s02);
            Store<T, TWidth>(c + (row1 * stride), s10, s11, s12);
            Store<T, TWidth>(c + (row2 * stride), s20, s21, s22);
            Store<T, TWidth>(c + (row3 * stride), s30, s31, s32);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T, TWidth>(double* target, T first, T second, T third)
        where T : unmanaged, ILanes<T>
        where TWidth : struct, IWidth
    {
        T.Store(target, first);
        if (TWidth.Vectors > 1)
        {
            T.Store(target + T.Count, second);
        }

        if (TWidth.Vectors > 2)
        {
            T.Store(target + (2 * T.Count), third);
        }
    }

    private readonly struct One : IWidth
    {
        public static int Vectors => 1;
    }

    private readonly struct Two : IWidth
    {
        public static int Vectors => 2;
    }

    private readonly struct Three : IWidth
    {
        public static int Vectors => 3;
    }
}
