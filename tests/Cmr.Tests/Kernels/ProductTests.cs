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

    [Theory]
    [InlineData(97, 65, 26)]
    [InlineData(251, 131, 35)]
    [InlineData(7, 270, 125)]
    [InlineData(125, 530, 1)]
    [InlineData(485, 3, 9)]
    public void Products_that_are_cut_into_blocks_match_plain_loops(int rows, int inner, int columns)
    {
        Matrix<double> a = Plain.Random(rows, inner, 1), b = Plain.Random(inner, columns, 2), product = a * b;
        var result = new Dense();

        Plain.AssertClose(product, Products.Multiply(a.ToDense(), b.ToDense(), result));
        Plain.AssertClose(product, Products.TransposeMultiply(a.Transpose().ToDense(), b.ToDense(), result));
        Plain.AssertClose(product, Products.MultiplyTranspose(a.ToDense(), b.Transpose().ToDense(), result));
        Plain.AssertClose(a * a.Transpose(), Products.Gram(a.ToDense(), result));
        Plain.AssertClose(a.Transpose(), a.ToDense().Transposed(), 0);
    }

    [Theory]
    [InlineData(1, 5, 3)]
    [InlineData(10, 0, 31)]
    [InlineData(101, 140, 29)]
    public void An_addend_is_scaled_by_column_and_may_be_the_result(int rows, int inner, int columns)
    {
        Matrix<double> a = Plain.Random(rows, inner, 1), b = Plain.Random(inner, columns, 2), c = Plain.Random(rows, columns, 3);
        var factors = Plain.Random(1, columns, 4);
        var inPlace = c.ToDense();

        var scaled = Products.Multiply(a.ToDense(), b.ToDense(), new Dense(), new(c.ToDense(), factors.ToDense().PaddedRow(0)));
        Products.Multiply(a.ToDense(), b.ToDense(), inPlace, new(inPlace));

        Plain.AssertClose((a * b) + c.MapIndexed((_, column, value) => value * factors[0, column]), scaled);
        Plain.AssertClose((a * b) + c, inPlace);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(67, 523)]
    public void A_weighted_Gram_matrix_takes_weights_of_either_sign(int rows, int columns)
    {
        Matrix<double> a = Plain.Random(rows, columns, 1), weights = Plain.Random(1, columns, 2);

        var gram = Products.WeightedGram(a.ToDense(), weights.ToDense().PaddedRow(0), new Dense());

        Plain.AssertClose(a.MapIndexed((_, column, value) => value * weights[0, column]) * a.Transpose(), gram);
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
