using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Tests.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Estimators;

public sealed class ThinSvdTests
{
    [Theory]
    [InlineData(9, 20)]
    [InlineData(20, 9)]
    public void Singular_values_far_below_the_root_of_rounding_survive(int rows, int columns)
    {
        double[] values = [1, 0.5, 1e-3, 1e-6, 1e-9, 1e-11];
        Matrix<double> left = Plain.Random(rows, 6, 1).QR().Q, right = Plain.Random(columns, 6, 2).QR().Q;
        var matrix = left * Matrix<double>.Build.DenseOfDiagonalArray(values) * right.Transpose();
        var svd = new ThinSvd().Decompose(matrix.ToDense(), floor: 1e-13);

        Assert.Equal(values, svd.Values.OrderDescending(), (expected, actual) => Math.Abs(expected - actual) < 1e-14);
        var diagonal = Matrix<double>.Build.DenseOfDiagonalArray(svd.Values);
        var rebuilt = svd.Left.ToPlain().Transpose() * diagonal * svd.Right.ToPlain();
        Plain.AssertClose(rebuilt, matrix.ToDense());
        foreach (var vectors in new[] { svd.Left.ToPlain(), svd.Right.ToPlain() })
        {
            Plain.AssertClose(vectors.TransposeAndMultiply(vectors), Matrix<double>.Build.DenseIdentity(6).ToDense());
        }
    }
}
