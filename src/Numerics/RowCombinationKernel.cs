using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>One side of a product: a matrix or its transpose.</summary>
internal readonly record struct Factor(Dense Matrix, bool IsTransposed)
{
    public int Rows => IsTransposed ? Matrix.Columns : Matrix.Rows;

    public int Columns => IsTransposed ? Matrix.Rows : Matrix.Columns;

    public nint RowStep => IsTransposed ? 1 : Matrix.Stride;

    public nint ColumnStep => IsTransposed ? Matrix.Stride : 1;
}

/// <summary>
/// C = A B + addend, cut to fit the caches: a block of A stays in the second level while it meets every panel of B, and a
/// panel stays in the first while the block passes over it. With <c>lowerOnly</c>, cells above the diagonal may be skipped.
/// </summary>
internal readonly unsafe ref struct RowCombinationKernel(Factor a, Factor b, Dense c, Addend addend, bool lowerOnly) : IKernel
{
    // A block of A takes 240 kB of the second-level cache's 512, and a panel of B at most 24 kB of the first's 32.
    private const int BlockRows = 240;
    private const int BlockDepth = 128;
    private const int WidestPanel = 24;

    // A deep panel is copied into one piece, as its distant rows would evict each other. A short A does not repay the copy, and
    // its blocks can be deeper.
    private const int DepthInPlace = 64;
    private const int RowsToCopy = 96;

    private readonly Addend _addend = addend;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        var buffer = stackalloc double[((BlockDepth + 1) * WidestPanel) + Dense.Line];
        double* ones = Dense.Align(buffer), copy = ones + WidestPanel;
        new Span<double>(ones, WidestPanel).Fill(1);
        fixed (double* left = a.Matrix.Cells, right = b.Matrix.Cells, result = c.Cells)
        fixed (double* added = _addend.Matrix is null ? default : _addend.Matrix.Cells, factors = _addend.ColumnFactors)
        {
            var panel = new ProductPanel { RowStep = a.RowStep, InnerStep = a.ColumnStep, ResultStride = c.Stride };
            var copies = b.IsTransposed || (b.Rows > DepthInPlace && c.Rows >= RowsToCopy);
            var depth = copies ? BlockDepth : BlockDepth * BlockRows / RowsToCopy;
            for (var inner = 0; inner < Math.Max(1, b.Rows); inner += depth)
            {
                panel.Depth = Math.Min(depth, b.Rows - inner);
                var earlier = inner > 0 ? result : added;
                for (var top = 0; top < c.Rows; top += BlockRows)
                {
                    var bottom = Math.Min(top + BlockRows, c.Rows);
                    for (var column = 0; column < (lowerOnly ? bottom : c.Columns); column += T.TileVectors * T.Count)
                    {
                        nint row = lowerOnly ? Math.Max(top, column) : top, cell = (row * c.Stride) + column;
                        var vectors = Math.Min(T.TileVectors, (c.Columns - column + T.Count - 1) / T.Count);
                        var source = right + (inner * b.RowStep) + (column * b.ColumnStep);
                        panel.Left = left + (row * a.RowStep) + (inner * a.ColumnStep);
                        panel.Right = copies ? Copy<T>(source, panel.Depth, vectors * T.Count, c.Columns - column, copy) : source;
                        panel.RightStride = copies ? vectors * T.Count : b.RowStep;
                        panel.Result = result + cell;
                        panel.Added = earlier == null ? null : earlier + cell;
                        panel.AddedFactors = inner > 0 || factors == null ? ones : factors + column;
                        panel.Multiply<T>(bottom - row, vectors);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double* Copy<T>(double* source, nint depth, nint width, nint columnsLeft, double* target)
        where T : unmanaged, ILanes<T>
    {
        nint stride = b.Matrix.Stride;
        if (!b.IsTransposed)
        {
            for (nint row = 0; row < depth; row++)
            {
                for (nint column = 0; column < width; column += T.Count)
                {
                    T.Store(target + (row * width) + column, T.Load(source + (row * stride) + column));
                }
            }

            return target;
        }

        if (columnsLeft < width)
        {
            new Span<double>(target, (int)(depth * width)).Clear();
        }

        for (nint column = 0; column < Math.Min(width, columnsLeft); column++, source += stride)
        {
            var cell = target + column;
            for (nint row = 0; row < depth; row++, cell += width)
            {
                *cell = source[row];
            }
        }

        return target;
    }
}
