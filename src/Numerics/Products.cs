using System.Runtime.CompilerServices;

namespace NeuroBasis.Numerics;

/// <summary>A matrix that a product adds to its result on the way out, which saves a pass over both.</summary>
/// <param name="matrix">Of the result's shape. It may be the result itself.</param>
/// <param name="columnFactors">Scales each of its columns first. It is as long as a padded row, or empty for no scaling.</param>
internal readonly ref struct Addend(Dense? matrix, ReadOnlySpan<double> columnFactors = default)
{
    public Dense? Matrix { get; } = matrix;

    public ReadOnlySpan<double> ColumnFactors { get; } =
        matrix is null || columnFactors.IsEmpty ? default : columnFactors[..matrix.Stride];
}

/// <summary>Matrix products. Each reshapes and returns its result, which must not be one of its factors.</summary>
internal static class Products
{
    // From this many rows of A on, transposing B piece by piece costs less than adding up the lanes of every dot product.
    private const int RowsToTranspose = 96;

    /// <summary>result = A B + addend</summary>
    public static Dense Multiply(Dense a, Dense b, Dense result, Addend addend = default) =>
        Combine(new(a, IsTransposed: false), new(b, IsTransposed: false), result, addend);

    /// <summary>result = A' B + addend</summary>
    public static Dense TransposeMultiply(Dense a, Dense b, Dense result, Addend addend = default) =>
        Combine(new(a, IsTransposed: true), new(b, IsTransposed: false), result, addend);

    /// <summary>result = A B'</summary>
    public static Dense MultiplyTranspose(Dense a, Dense b, Dense result)
    {
        if (a.Rows >= RowsToTranspose)
        {
            return Combine(new(a, IsTransposed: false), new(b, IsTransposed: true), result, default);
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Columns, a.Columns);
        Simd.Run(new RowDotKernel(a, [], b, result.Reshape(a.Rows, b.Rows).Clear(), lowerOnly: false));
        return result;
    }

    /// <summary>result = A A'</summary>
    public static Dense Gram(Dense a, Dense result)
    {
        if (a.Rows < 2 * RowsToTranspose)
        {
            return WeightedGram(a, [], result);
        }

        result.Reshape(a.Rows, a.Rows);
        Simd.Run(new RowCombinationKernel(
            new(a, IsTransposed: false), new(a, IsTransposed: true), result, default, lowerOnly: true));
        return MirrorLower(result);
    }

    /// <summary>result = A diag(weights) A'. The weights are as long as a padded row, or empty for all ones.</summary>
    public static Dense WeightedGram(Dense a, ReadOnlySpan<double> weights, Dense result)
    {
        Simd.Run(new RowDotKernel(a, weights, a, result.Reshape(a.Rows, a.Rows).Clear(), lowerOnly: true));
        return MirrorLower(result);
    }

    private static Dense Combine(Factor a, Factor b, Dense result, Addend addend)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Rows, a.Columns);
        ArgumentOutOfRangeException.ThrowIfNotEqual(addend.Matrix?.Rows ?? a.Rows, a.Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(addend.Matrix?.Columns ?? b.Columns, b.Columns);
        Simd.Run(new RowCombinationKernel(a, b, result.Reshape(a.Rows, b.Columns), addend, lowerOnly: false));
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Dense MirrorLower(Dense square)
    {
        var cells = square.Cells;
        for (var row = 1; row < square.Rows; row++)
        {
            var source = square.Row(row)[..row];
            for (int column = 0, target = row, stride = square.Stride; column < source.Length; column++, target += stride)
            {
                cells[target] = source[column];
            }
        }

        return square;
    }
}
