using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Kernels;

/// <summary>The columns of a matrix in single precision, in panels narrow enough for the first-level cache.</summary>
internal sealed unsafe class SinglePanels
{
    /// <summary>Three AVX-512 vectors.</summary>
    public const int Width = 48;

    private readonly Dense _storage = new();

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>The columns including the last panel's padding.</summary>
    public int PaddedColumns => _storage.Rows * Width;

    public void Load(Dense source, double scale)
    {
        Reshape(source.Rows, source.Columns);
        fixed (double* cells = source.Cells, storage = _storage.Cells)
        {
            for (nint row = 0; row < Rows; row++)
            {
                double* from = cells + (row * source.Stride), end = from + Columns;
                for (var to = (float*)storage + (row * Width); from < end; to += 2 * (nint)_storage.Stride)
                {
                    for (var at = 0; at < Width && from < end; at += 4, from += 4)
                    {
                        Vector128.Narrow(Vector128.Load(from) * scale, Vector128.Load(from + 2) * scale).Store(to + at);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(SinglePanels source, ReadOnlySpan<int> columns)
    {
        Reshape(source.Rows, columns.Length);
        nint length = Rows * Width, last = columns.Length - 1;
        fixed (double* from = source._storage.Cells, to = _storage.Cells)
        fixed (int* numbers = columns)
        {
            for (nint column = 0; column <= last; column += 4)
            {
                // Four columns make one store. Past the end, the last is repeated.
                float* a = Top(from, numbers[column]), b = Top(from, numbers[Math.Min(column + 1, last)]);
                float* c = Top(from, numbers[Math.Min(column + 2, last)]), d = Top(from, numbers[Math.Min(column + 3, last)]);
                var target = Top(to, column);
                for (nint at = 0; at < length; at += Width)
                {
                    Vector128.Create(a[at], b[at], c[at], d[at]).Store(target + at);
                }
            }
        }
    }

    public void ClearColumn(int column)
    {
        for (var row = 0; row < Rows; row++)
        {
            Panel(column / Width)[(row * Width) + (column % Width)] = 0;
        }
    }

    /// <summary>
    /// Writes ||F x||^2 for every column x. F is row-major, with zero rows up to a multiple of four; if it is upper
    /// triangular, half of the work is skipped.
    /// </summary>
    public void SquaredNorms(ReadOnlySpan<float> factor, bool triangular, Span<float> result) =>
        Simd.Run(new NormKernel(this, factor, triangular, result[..PaddedColumns]));

    private Span<float> Panel(int panel) => MemoryMarshal.Cast<double, float>(_storage.Row(panel));

    private float* Top(double* storage, nint column) => (float*)(storage + (column / Width * _storage.Stride)) + (column % Width);

    private void Reshape(int rows, int columns)
    {
        (Rows, Columns) = (rows, columns);
        _storage.Reshape((columns + Width - 1) / Width, rows * Width / 2);
        if (columns % Width != 0)
        {
            _storage.Row(_storage.Rows - 1).Clear();
        }
    }

    private readonly ref struct NormKernel(SinglePanels panels, ReadOnlySpan<float> factor, bool triangular, Span<float> result)
        : IKernel
    {
        private readonly ReadOnlySpan<float> _factor = factor;
        private readonly Span<float> _result = result;

        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            // Pointers count doubles, each of which holds two of the columns.
            fixed (double* cells = panels._storage.Cells)
            fixed (float* factor = _factor, result = _result)
            {
                for (nint panel = 0; panel < panels._storage.Rows; panel++)
                {
                    for (nint part = 0; part < Width / 2; part += T.TileVectors * T.Count)
                    {
                        Strip<T>(
                            cells + (panel * panels._storage.Stride) + part, factor, (double*)(result + (panel * Width)) + part);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Strip<T>(double* strip, float* factor, double* result)
            where T : unmanaged, ILanes<T>
        {
            nint length = panels.Rows, start = 0, startStep = triangular ? 4 : 0;
            T total0 = default, total1 = default, total2 = default;
            for (var f0 = factor; f0 < factor + _factor.Length; f0 += 4 * length, start += startStep)
            {
                float* f1 = f0 + length, f2 = f1 + length, f3 = f2 + length;
                T s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
                T s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
                var source = strip + (start * (Width / 2));
                for (var at = start; at < length; at++, source += Width / 2)
                {
                    T x0 = T.Load(source), x1 = T.Load(source + T.Count);
                    var x2 = T.TileVectors > 2 ? T.Load(source + (2 * T.Count)) : default;
                    Accumulate(T.FillSingle(f0[at]), x0, x1, x2, ref s00, ref s01, ref s02);
                    Accumulate(T.FillSingle(f1[at]), x0, x1, x2, ref s10, ref s11, ref s12);
                    Accumulate(T.FillSingle(f2[at]), x0, x1, x2, ref s20, ref s21, ref s22);
                    Accumulate(T.FillSingle(f3[at]), x0, x1, x2, ref s30, ref s31, ref s32);
                }

                total0 = AddSquares(total0, s00, s10, s20, s30);
                total1 = AddSquares(total1, s01, s11, s21, s31);
                total2 = T.TileVectors > 2 ? AddSquares(total2, s02, s12, s22, s32) : default;
            }

            T.Store(result, total0);
            T.Store(result + T.Count, total1);
            if (T.TileVectors > 2)
            {
                T.Store(result + (2 * T.Count), total2);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate<T>(T weight, T x0, T x1, T x2, ref T sum0, ref T sum1, ref T sum2)
            where T : unmanaged, ILanes<T>
        {
            sum0 = T.MultiplyAddSingle(weight, x0, sum0);
            sum1 = T.MultiplyAddSingle(weight, x1, sum1);
            sum2 = T.TileVectors > 2 ? T.MultiplyAddSingle(weight, x2, sum2) : default;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T AddSquares<T>(T total, T a, T b, T c, T d)
            where T : unmanaged, ILanes<T> =>
            T.MultiplyAddSingle(d, d, T.MultiplyAddSingle(c, c, T.MultiplyAddSingle(b, b, T.MultiplyAddSingle(a, a, total))));
    }
}
