using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>A matrix's columns as a solver sees them, and the way back to the input's units.</summary>
/// <param name="Rows">A row per kept column: (column - mean) / scale.</param>
/// <param name="Kept">The columns that are not zero once centred, ascending.</param>
/// <param name="Means">Per input column. Zero without centring.</param>
/// <param name="Scales">Per input column. One without scaling.</param>
internal sealed record PreparedColumns(Dense Rows, int[] Kept, double[] Means, double[] Scales)
{
    // A column that varies by less than this share of its mean varies by rounding alone.
    private const double Rounding = 1e-14;

    public static PreparedColumns Of(Matrix<double> matrix, bool centre, bool scale, bool distinct)
    {
        var rows = Dense.Of(matrix.ColumnCount, matrix.RowCount, (column, row) => matrix.At(row, column));
        double[] means = new double[rows.Rows], scales = new double[rows.Rows];
        var seen = new HashSet<int>(EqualityComparer<int>.Create((a, b) => rows.Row(a).SequenceEqual(rows.Row(b)), Hash));
        var kept = new List<int>();
        for (var column = 0; column < rows.Rows; column++)
        {
            var values = rows.Row(column);

            // The second pass removes the first one's rounding, which matters when the mean dwarfs the deviation.
            for (var pass = 0; pass < 2 && centre; pass++)
            {
                var mean = TensorPrimitives.Average<double>(values);
                TensorPrimitives.Subtract(values, mean, values);
                means[column] += mean;
            }

            var deviation = rows.RowNorm(column) / Math.Sqrt(values.Length);
            var varies = deviation > Rounding * Math.Abs(means[column]);
            scales[column] = scale && varies ? deviation : 1;
            TensorPrimitives.Divide(values, scales[column], values);
            if (varies && (!distinct || seen.Add(column)))
            {
                kept.Add(column);
            }
        }

        return new PreparedColumns(
            kept.Count == rows.Rows ? rows : new Dense().SetRows(rows, [.. kept]), [.. kept], means, scales);

        int Hash(int column)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(rows.Row(column)));
            return hash.ToHashCode();
        }
    }

    /// <summary>Prepares some columns of other samples in the same way.</summary>
    public Dense Apply(Matrix<double> matrix, int[] columns) =>
        Dense.Of(
            columns.Length, matrix.RowCount, (i, row) => (matrix.At(row, columns[i]) - Means[columns[i]]) / Scales[columns[i]]);
}
