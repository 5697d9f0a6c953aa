using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Kernels;

/// <summary>MathNet's plain loops, as the independent side of kernel tests.</summary>
internal static class Plain
{
    public static Matrix<double> Random(int rows, int columns, int seed) =>
        Matrix<double>.Build.Random(rows, columns, new Normal(new Random(seed)));

    public static Dense ToDense(this Matrix<double> matrix) => Dense.Of(matrix.RowCount, matrix.ColumnCount, matrix.At);

    public static Matrix<double> ToPlain(this Dense matrix) =>
        Matrix<double>.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);

    public static void AssertClose(Matrix<double> expected, Dense actual, double tolerance = 1e-12)
    {
        Assert.InRange((expected - actual.ToPlain()).FrobeniusNorm(), 0, tolerance * expected.FrobeniusNorm());
        for (var row = 0; row < actual.Rows; row++)
        {
            Assert.All(actual.PaddedRow(row)[actual.Columns..].ToArray(), padding => Assert.Equal(0, padding));
        }
    }
}
