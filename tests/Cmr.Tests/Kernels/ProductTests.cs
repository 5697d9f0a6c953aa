using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Kernels;

public class ProductTests
{
    [Fact]
    public void Products_match_plain_loops_at_every_edge_shape_in_one_reused_result()
    {
        var random = new Random(1);
        var result = new Dense();
        for (var trial = 0; trial < 150; trial++)
        {
            int rows = random.Next(1, 14), inner = random.Next(1, trial % 10 == 0 ? 1200 : 30), columns = random.Next(1, 60);
            Matrix<double> a = Plain.Random(rows, inner, trial), b = Plain.Random(inner, columns, -trial - 1);

            Plain.AssertClose(a * b, Products.Multiply(a.ToDense(), b.ToDense(), result));
            Plain.AssertClose(a * b, Products.TransposeMultiply(a.Transpose().ToDense(), b.ToDense(), result));
            Plain.AssertClose(a * b, Products.MultiplyTranspose(a.ToDense(), b.Transpose().ToDense(), result));
            Plain.AssertClose(a * a.Transpose(), Products.Gram(a.ToDense(), result));
        }
    }

    [Fact]
    public void An_empty_inner_dimension_gives_zeros()
    {
        var result = Products.Multiply(new Dense(3, 0), new Dense(0, 5), Plain.Random(3, 5, 1).ToDense());

        Plain.AssertClose(Matrix<double>.Build.Dense(3, 5), result);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 2, 1e-150)]
    [InlineData(9, 1, 1)]
    [InlineData(25, 58, 1e150)]
    [InlineData(58, 7, 1)]
    [InlineData(101, 200, 1)]
    public void Eigenvectors_are_orthonormal_and_rebuild_the_matrix(int size, int rank, double scale)
    {
        var factor = Plain.Random(size, rank, size);
        var symmetric = factor * factor.Transpose();

        var eigen = new SymmetricEigen().Decompose((symmetric * scale).ToDense());

        var vectors = eigen.Vectors.ToPlain();
        var values = Matrix<double>.Build.DenseOfDiagonalArray(eigen.Values.ToArray()) / scale;
        Plain.AssertClose(Matrix<double>.Build.DenseIdentity(size), (vectors * vectors.Transpose()).ToDense());
        Plain.AssertClose(symmetric, (vectors.Transpose() * values * vectors).ToDense());
    }

    [Fact]
    public void A_diagonal_matrix_with_repeats_and_zeros_keeps_its_values()
    {
        double[] diagonal = [2, 0, 2, -1, 0];

        var eigen = new SymmetricEigen().Decompose(Matrix<double>.Build.DenseOfDiagonalArray(diagonal).ToDense());

        Assert.Equal(diagonal.Order(), eigen.Values.ToArray().Order());
    }
}
