using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>Picks, places and sums the columns of matrices.</summary>
internal static class DenseColumns
{
    /// <summary>result = the given columns of the source.</summary>
    public static Dense SetColumns(this Dense result, Dense source, ReadOnlySpan<int> columns)
    {
        result.Reshape(source.Rows, columns.Length);
        for (var row = 0; row < source.Rows; row++)
        {
            Span<double> from = source.Row(row), to = result.Row(row);
            for (var place = 0; place < columns.Length; place++)
            {
                to[place] = from[columns[place]];
            }
        }

        return result;
    }

    public static void AddColumnSquaresTo(this Dense matrix, Span<double> sums)
    {
        sums = sums[..matrix.Columns];
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(matrix.Row(row), matrix.Row(row), sums, sums);
        }
    }

    /// <summary>A row with its padding, as whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Vectors(this Dense matrix, int row) =>
        MemoryMarshal.Cast<double, Vector<double>>(matrix.PaddedRow(row));

    public static Dense AddToAll(this Dense matrix, double value)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.Add(matrix.Row(row), value, matrix.Row(row));
        }

        return matrix;
    }

    public static Dense AddToRows(this Dense matrix, ReadOnlySpan<double> values)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.Add(matrix.Row(row), values, matrix.Row(row));
        }

        return matrix;
    }

    public static double RowSum(this Dense matrix, int row) => TensorPrimitives.Sum<double>(matrix.PaddedRow(row));

    public static double Trace(this Dense square)
    {
        var trace = 0.0;
        for (var row = 0; row < square.Rows; row++)
        {
            trace += square[row, row];
        }

        return trace;
    }
}
