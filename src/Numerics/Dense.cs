using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NeuroBasis.Numerics;

/// <summary>
/// A reusable row-major matrix. Each row starts on a cache line and is padded with zeros to whole vectors, so kernels
/// need no remainder loops. Whoever writes into the padding must leave it zero.
/// </summary>
internal sealed class Dense
{
    /// <summary>The doubles in a cache line.</summary>
    public const int Line = 8;

    private const int TransposedAtOnce = 64;

    private double[] _cells = [];
    private int _offset;

    public Dense()
    {
    }

    /// <summary>A matrix of zeros.</summary>
    public Dense(int rows, int columns) => Reshape(rows, columns);

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public int Stride { get; private set; }

    /// <summary>All rows with their padding, for element-wise work that maps zero to zero.</summary>
    public Span<double> Cells => _cells.AsSpan(_offset, Rows * Stride);

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _cells[_offset + (row * Stride) + column];
    }

    public static Dense Of(int rows, int columns, Func<int, int, double> cell)
    {
        var matrix = new Dense(rows, columns);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                matrix[row, column] = cell(row, column);
            }
        }

        return matrix;
    }

    /// <summary>The first start of a cache line in a buffer, which needs one line to spare.</summary>
    public static unsafe double* Align(double* buffer) => (double*)(((nint)buffer + 63) & ~63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => _cells.AsSpan(_offset + (row * Stride), Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> PaddedRow(int row) => _cells.AsSpan(_offset + (row * Stride), Stride);

    /// <summary>Changes the shape, allocating only to grow. The cells' values are then unspecified.</summary>
    public Dense Reshape(int rows, int columns)
    {
        if (rows == Rows && columns == Columns)
        {
            return this;
        }

        var stride = (columns + Line - 1) / Line * Line;
        var needed = checked((rows * stride) + Line);
        if (needed > _cells.Length)
        {
            // Pinned, so that the alignment holds for the array's whole life.
            _cells = GC.AllocateArray<double>(
                Math.Max(needed, (int)Math.Min(_cells.Length * 1.25, Array.MaxLength)), pinned: true);
            _offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_cells, 0) & 63) / sizeof(double);
        }

        (Rows, Columns, Stride) = (rows, columns, stride);
        for (var row = 0; row < rows && columns < stride; row++)
        {
            _cells.AsSpan(_offset + ((row + 1) * stride) - Line, Line).Clear();
        }

        return this;
    }

    /// <summary>Changes the number of rows. Those that stay keep their values, and new ones are zero.</summary>
    public Dense ResizeRows(int rows)
    {
        var kept = Cells[..(Math.Min(rows, Rows) * Stride)];
        if (checked((rows * Stride) + Line) > _cells.Length)
        {
            kept.CopyTo(Reshape(rows, Columns).Cells);
        }
        else
        {
            _cells.AsSpan(_offset + kept.Length, (rows * Stride) - kept.Length).Clear();
            Rows = rows;
        }

        return this;
    }

    public Dense Clear()
    {
        Cells.Clear();
        return this;
    }

    public Dense CopyFrom(Dense source)
    {
        source.Cells.CopyTo(Reshape(source.Rows, source.Columns).Cells);
        return this;
    }

    public Dense TransposeFrom(Dense source)
    {
        Reshape(source.Columns, source.Rows);
        ReadOnlySpan<double> cells = source.Cells;
        var step = source.Stride;

        // In bands of the source's rows, whose cache lines then serve eight rows of the target each.
        for (var first = 0; first < Columns; first += TransposedAtOnce)
        {
            for (var row = 0; row < Rows; row++)
            {
                var target = Row(row).Slice(first, Math.Min(TransposedAtOnce, Columns - first));
                for (int column = 0, at = (first * step) + row; column < target.Length; column++, at += step)
                {
                    target[column] = cells[at];
                }
            }
        }

        return this;
    }
}
