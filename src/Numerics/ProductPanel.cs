using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>
/// A few columns of Result = Left Right + Added diag(AddedFactors), in tiles of up to 4 rows by 3 vectors. A tile's twelve sums,
/// three operands and one weight fill AVX2's sixteen registers.
/// </summary>
internal unsafe struct ProductPanel
{
    public double* Left, Right, Result, Added, AddedFactors;
    public nint RowStep, InnerStep, RightStride, ResultStride, Depth;

    // Counts as types, so that the JIT compiles each shape of tile without its tests.
    private interface ICount
    {
        static abstract int Value { get; }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Multiply<T>(nint rows, int vectors)
        where T : unmanaged, ILanes<T>
    {
        if (vectors == 3)
        {
            Cover<T, Three>(rows);
        }
        else if (vectors == 2)
        {
            Cover<T, Two>(rows);
        }
        else
        {
            Cover<T, One>(rows);
        }
    }

    // One or two rows alone cannot keep the multipliers busy, so a rest is covered by tiles of three where it can be.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Cover<T, TVectors>(nint rows)
        where T : unmanaged, ILanes<T>
        where TVectors : struct, ICount
    {
        var inFours = Math.Max(0, rows - (3 * (-rows & 3)));
        Tiles<T, Four, TVectors>(0, inFours);
        if (inFours < rows)
        {
            Tiles<T, Three, TVectors>(inFours, rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Tiles<T, TRows, TVectors>(nint from, nint to)
        where T : unmanaged, ILanes<T>
        where TRows : struct, ICount
        where TVectors : struct, ICount
    {
        for (var row = from; row < to; row += TRows.Value)
        {
            // A short last tile repeats its final row, and drops those sums.
            double* a0 = Left + (row * RowStep), a1 = row + 1 < to ? a0 + RowStep : a0;
            double* a2 = row + 2 < to ? a1 + RowStep : a1, a3 = a2 + RowStep;
            T s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
            T s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
            nint inner = 0, innerStep = InnerStep, stride = RightStride;
            for (double* source = Right, end = source + (Depth * stride); source < end; source += stride, inner += innerStep)
            {
                var b0 = T.Load(source);
                var b1 = TVectors.Value > 1 ? T.Load(source + T.Count) : default;
                var b2 = TVectors.Value > 2 ? T.Load(source + (2 * T.Count)) : default;
                Accumulate<T, TVectors>(T.Fill(a0[inner]), b0, b1, b2, ref s00, ref s01, ref s02);
                Accumulate<T, TVectors>(T.Fill(a1[inner]), b0, b1, b2, ref s10, ref s11, ref s12);
                Accumulate<T, TVectors>(T.Fill(a2[inner]), b0, b1, b2, ref s20, ref s21, ref s22);
                if (TRows.Value > 3)
                {
                    Accumulate<T, TVectors>(T.Fill(a3[inner]), b0, b1, b2, ref s30, ref s31, ref s32);
                }
            }

            Store<T, TVectors>(row, s00, s01, s02);
            if (row + 1 < to)
            {
                Store<T, TVectors>(row + 1, s10, s11, s12);
            }

            if (row + 2 < to)
            {
                Store<T, TVectors>(row + 2, s20, s21, s22);
            }

            if (TRows.Value > 3)
            {
                Store<T, TVectors>(row + 3, s30, s31, s32);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T, TVectors>(T weight, T b0, T b1, T b2, ref T sum0, ref T sum1, ref T sum2)
        where T : unmanaged, ILanes<T>
        where TVectors : struct, ICount
    {
        sum0 = T.MultiplyAdd(weight, b0, sum0);
        sum1 = TVectors.Value > 1 ? T.MultiplyAdd(weight, b1, sum1) : default;
        sum2 = TVectors.Value > 2 ? T.MultiplyAdd(weight, b2, sum2) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Store<T, TVectors>(nint row, T first, T second, T third)
        where T : unmanaged, ILanes<T>
        where TVectors : struct, ICount
    {
        var target = Result + (row * ResultStride);
        FetchNextPanel<T>(target);
        if (row < Depth)
        {
            FetchNextPanel<T>(Right + (row * RightStride));
        }

        if (Added != null)
        {
            double* added = Added + (row * ResultStride), factors = AddedFactors;
            FetchNextPanel<T>(added);
            first = T.MultiplyAdd(T.Load(added), T.Load(factors), first);
            second = TVectors.Value > 1 ? T.MultiplyAdd(T.Load(added + T.Count), T.Load(factors + T.Count), second) : default;
            third = TVectors.Value > 2
                ? T.MultiplyAdd(T.Load(added + (2 * T.Count)), T.Load(factors + (2 * T.Count)), third)
                : default;
        }

        T.Store(target, first);
        if (TVectors.Value > 1)
        {
            T.Store(target + T.Count, second);
        }

        if (TVectors.Value > 2)
        {
            T.Store(target + (2 * T.Count), third);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchNextPanel<T>(double* row)
        where T : unmanaged, ILanes<T>
    {
        var last = row + (2 * T.TileVectors * T.Count) - 1;
        Simd.Fetch(last);
        if (T.Count > 2)
        {
            Simd.Fetch(last - Dense.Line);
        }

        if (T.Count > 4)
        {
            Simd.Fetch(last - (2 * Dense.Line));
        }
    }

    private readonly struct One : ICount
    {
        public static int Value => 1;
    }

    private readonly struct Two : ICount
    {
        public static int Value => 2;
    }

    private readonly struct Three : ICount
    {
        public static int Value => 3;
    }

    private readonly struct Four : ICount
    {
        public static int Value => 4;
    }
}
