using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>
/// Adds <c>factors[r] * vector</c> to every row r from <c>firstRow</c> on: one step of an elimination. The vector is a
/// padded row, and zero before <c>firstColumn</c>.
/// </summary>
internal readonly unsafe ref struct OuterUpdateKernel(
    Dense target, ReadOnlySpan<double> factors, ReadOnlySpan<double> vector, int firstRow, int firstColumn) : IKernel
{
    private readonly ReadOnlySpan<double> _factors = factors[..target.Rows];
    private readonly ReadOnlySpan<double> _vector = vector[..target.Stride];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        fixed (double* cells = target.Cells, weights = _factors, source = _vector)
        {
            nint stride = target.Stride, rows = target.Rows, columns = target.Columns;
            for (nint column = firstColumn / T.Count * T.Count; column < columns; column += T.Count)
            {
                var part = T.Load(source + column);
                var cell = cells + (firstRow * stride) + column;
                for (nint row = firstRow; row < rows; row++, cell += stride)
                {
                    T.Store(cell, T.MultiplyAdd(T.Fill(weights[row]), part, T.Load(cell)));
                }
            }
        }
    }
}
