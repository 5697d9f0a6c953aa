using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>
/// C += A diag(weights) B', as dot products of 4 rows of A with up to 3 rows of B at a time. Empty weights are all ones. With
/// <c>lowerOnly</c>, cells above the diagonal may be skipped.
/// </summary>
internal readonly unsafe ref struct RowDotKernel(Dense a, ReadOnlySpan<double> weights, Dense b, Dense c, bool lowerOnly)
    : IKernel
{
    // Four rows of this length take 16 kB of the first-level cache, and a block of rows 240 kB of the second.
    private const int Stretch = 512;
    private const int BlockRows = 60;

    private readonly ReadOnlySpan<double> _weights = weights.IsEmpty ? default : weights[..a.Stride];

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        var buffer = stackalloc double[(4 * Stretch) + Dense.Line];
        var weighted = Dense.Align(buffer);
        nint stride = a.Stride;
        fixed (double* left = a.Cells, right = b.Cells, result = c.Cells, factors = _weights)
        {
            for (nint start = 0; start < stride; start += Stretch)
            {
                var length = Math.Min(Stretch, stride - start);
                for (var first = 0; first < b.Rows; first += BlockRows)
                {
                    for (var row = lowerOnly ? first : 0; row < a.Rows; row += 4)
                    {
                        int rows = Math.Min(4, a.Rows - row), end = Math.Min(first + BlockRows, lowerOnly ? row + rows : b.Rows);
                        var source = left + (row * stride) + start;
                        for (var i = 0; i < rows && factors != null; i++)
                        {
                            Weigh<T>(source + (i * stride), factors + start, length, weighted + (i * length));
                        }

                        for (var column = first; column < end; column += T.TileVectors)
                        {
                            Tile<T>(
                                factors == null ? source : weighted,
                                factors == null ? stride : length,
                                right + (column * stride) + start,
                                result + (row * (nint)c.Stride) + column,
                                rows,
                                Math.Min(T.TileVectors, end - column),
                                length);
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weigh<T>(double* source, double* factors, nint length, double* target)
        where T : unmanaged, ILanes<T>
    {
        for (nint at = 0; at < length; at += T.Count)
        {
            T.Store(target + at, T.Load(source + at) * T.Load(factors + at));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tile<T>(double* a0, nint step, double* b0, double* target, int rows, int columns, nint length)
        where T : unmanaged, ILanes<T>
    {
        // A short tile repeats its final rows, and drops their sums.
        double* a1 = rows > 1 ? a0 + step : a0, a2 = rows > 2 ? a1 + step : a1, a3 = rows > 3 ? a2 + step : a2;
        double* b1 = columns > 1 ? b0 + b.Stride : b0, b2 = columns > 2 ? b1 + b.Stride : b1;
        T s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
        T s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
        for (nint at = 0; at < length; at += T.Count)
        {
            T right0 = T.Load(b0 + at), right1 = T.Load(b1 + at), right2 = T.TileVectors > 2 ? T.Load(b2 + at) : default;
            Accumulate(T.Load(a0 + at), right0, right1, right2, ref s00, ref s01, ref s02);
            Accumulate(T.Load(a1 + at), right0, right1, right2, ref s10, ref s11, ref s12);
            Accumulate(T.Load(a2 + at), right0, right1, right2, ref s20, ref s21, ref s22);
            Accumulate(T.Load(a3 + at), right0, right1, right2, ref s30, ref s31, ref s32);
        }

        nint stride = c.Stride;
        Add(target, columns, s00, s01, s02);
        Add(target + stride, rows > 1 ? columns : 0, s10, s11, s12);
        Add(target + (2 * stride), rows > 2 ? columns : 0, s20, s21, s22);
        Add(target + (3 * stride), rows > 3 ? columns : 0, s30, s31, s32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T>(T left, T right0, T right1, T right2, ref T sum0, ref T sum1, ref T sum2)
        where T : unmanaged, ILanes<T>
    {
        sum0 = T.MultiplyAdd(left, right0, sum0);
        sum1 = T.MultiplyAdd(left, right1, sum1);
        sum2 = T.TileVectors > 2 ? T.MultiplyAdd(left, right2, sum2) : default;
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
