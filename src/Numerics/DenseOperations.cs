using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace NeuroBasis.Numerics;

/// <summary>Element-wise work on whole matrices. Those that write do so in place, and return the matrix.</summary>
internal static class DenseOperations
{
    public static double Norm(this Dense matrix) => Math.Sqrt(matrix.Dot(matrix));

    public static double RowNorm(this Dense matrix, int row) => TensorPrimitives.Norm<double>(matrix.PaddedRow(row));

    public static double Dot(this Dense left, Dense right) => TensorPrimitives.Dot<double>(left.Cells, right.Cells);

    public static double Distance(this Dense left, Dense right) =>
        left.Cells.IsEmpty ? 0 : TensorPrimitives.Distance<double>(left.Cells, right.Cells);

    public static Dense Copy(this Dense matrix) => new Dense().CopyFrom(matrix);

    public static Dense Transposed(this Dense matrix) => new Dense().TransposeFrom(matrix);

    public static Dense Scale(this Dense matrix, double factor)
    {
        TensorPrimitives.Multiply(matrix.Cells, factor, matrix.Cells);
        return matrix;
    }

    public static Dense ScaleRows(this Dense matrix, Func<int, double> factor)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.Multiply(matrix.Row(row), factor(row), matrix.Row(row));
        }

        return matrix;
    }

    /// <summary>result = the source with each column scaled. The result may be the source.</summary>
    public static Dense SetScaledColumns(this Dense result, Dense source, ReadOnlySpan<double> factors)
    {
        result.Reshape(source.Rows, source.Columns);
        for (var row = 0; row < source.Rows; row++)
        {
            TensorPrimitives.Multiply(source.Row(row), factors[..source.Columns], result.Row(row));
        }

        return result;
    }

    /// <summary>Writes each column's sum of squares, and returns those cells of the result.</summary>
    public static Span<double> ColumnSquares(this Dense matrix, Span<double> result)
    {
        result = result[..matrix.Columns];
        result.Clear();
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(matrix.Row(row), matrix.Row(row), result, result);
        }

        return result;
    }

    /// <summary>result = first + factor * second. The result may be either of them.</summary>
    public static Dense SetSum(this Dense result, Dense first, double factor, Dense second)
    {
        TensorPrimitives.MultiplyAdd(second.Cells, factor, first.Cells, result.Reshape(first.Rows, first.Columns).Cells);
        return result;
    }

    /// <summary>result = a * first + b * second + c * third, in one pass. The result may be any of them.</summary>
    public static Dense SetSum(this Dense result, double a, Dense first, double b, Dense second, double c, Dense third)
    {
        var target = Vectors(result.Reshape(first.Rows, first.Columns));
        ReadOnlySpan<Vector<double>> x = Vectors(first), y = Vectors(second), z = Vectors(third);
        for (var at = 0; at < target.Length; at++)
        {
            target[at] = (a * x[at]) + (b * y[at]) + (c * z[at]);
        }

        return result;

        static Span<Vector<double>> Vectors(Dense matrix) => MemoryMarshal.Cast<double, Vector<double>>(matrix.Cells);
    }

    public static Dense Add(this Dense matrix, double factor, Dense other) => matrix.SetSum(matrix, factor, other);

    /// <summary>result = the given rows of the source.</summary>
    public static Dense SetRows(this Dense result, Dense source, ReadOnlySpan<int> rows)
    {
        result.Reshape(rows.Length, source.Columns);
        for (var i = 0; i < rows.Length; i++)
        {
            source.Row(rows[i]).CopyTo(result.Row(i));
        }

        return result;
    }

    public static void CopyColumnsTo(this Dense source, Dense target, int firstColumn)
    {
        for (var row = 0; row < source.Rows; row++)
        {
            source.Row(row).CopyTo(target.Row(row)[firstColumn..]);
        }
    }

    public static int[] RowsInUse(this Dense matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Where(row => !TensorPrimitives.IsZeroAll<double>(matrix.Row(row)))];
}
