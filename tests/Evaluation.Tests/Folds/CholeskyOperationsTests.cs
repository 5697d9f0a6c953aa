using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation.Tests.Protocols;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class CholeskyOperationsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(23)]
    [InlineData(75)]
    public void The_inverse_and_both_divisions_match_MathNet(int size)
    {
        var random = new Simulated(size);
        Matrix<double> root = random.Noise(size, size + 5), rows = random.Noise(3, size);
        var matrix = root.TransposeAndMultiply(root);
        var lower = matrix.Cholesky().Factor;

        var cholesky = new Cholesky().Factor(Dense.Of(size, size, matrix.At), jitter: 0);

        AssertClose(matrix.Inverse(), cholesky.Invert(new Dense()));
        AssertClose(rows * lower.Transpose().Inverse(), cholesky.DivideByUpper(Dense.Of(3, size, rows.At)));
        AssertClose(rows * lower.Inverse(), cholesky.DivideByLower(Dense.Of(3, size, rows.At)));
    }

    // The distance takes in the padding, which must stay zero.
    private static void AssertClose(Matrix<double> expected, Dense actual) =>
        Assert.InRange(actual.Distance(Dense.Of(expected.RowCount, expected.ColumnCount, expected.At)), 0, 1e-10);
}
