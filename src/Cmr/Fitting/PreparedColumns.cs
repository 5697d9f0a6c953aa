using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>A matrix's columns as a solver sees them, and the way back to the input's units.</summary>
/// <param name="Rows">A row per kept column: (column - mean) / scale.</param>
/// <param name="Kept">The columns that are not zero once centred, nor repeats where those are unwanted, ascending.</param>
/// <param name="Means">Per input column. Zero without centring.</param>
/// <param name="Scales">Per input column. One without scaling.</param>
internal sealed record PreparedColumns(Dense Rows, int[] Kept, double[] Means, double[] Scales)
{
    public static PreparedColumns Of(Matrix<double> matrix, bool centre, bool scale, bool distinct)
    {
        var cells = Dense.Of(matrix.RowCount, matrix.ColumnCount, matrix.At);
        var prepared = new CentredRows().Load(cells, [.. Enumerable.Range(0, matrix.RowCount)], [], scale, centre);
        var factors = prepared.Factors.ToArray();
        var columns = distinct ? new DistinctColumns().Load(prepared.Training) : null;
        int[] kept = [.. Enumerable.Range(0, factors.Length).Where(column => columns?.IsDistinct[column] ?? factors[column] > 0)];
        return new PreparedColumns(
            Dense.Of(kept.Length, matrix.RowCount, (i, row) => prepared.Training[row, kept[i]]),
            kept,
            prepared.Means.ToArray(),
            [.. factors.Select(factor => factor > 0 ? 1 / factor : 1)]);
    }

    /// <summary>Prepares some columns of other samples in the same way.</summary>
    public Dense Apply(Matrix<double> matrix, int[] columns) =>
        Dense.Of(
            columns.Length, matrix.RowCount, (i, row) => (matrix.At(row, columns[i]) - Means[columns[i]]) / Scales[columns[i]]);
}
