using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Tests.Protocols;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class RidgeTests
{
    [Theory]
    [InlineData(3, 0.05)]
    [InlineData(3, 2)]
    [InlineData(11, 0.5)]
    [InlineData(40, 1)]
    public void Penalty_and_margin_match_refitting_without_each_row(int columns, double noise)
    {
        var random = new Simulated(columns);
        var x = random.Noise(14, 2) * random.Noise(2, columns) + (0.5 * random.Noise(14, columns));
        var y = (x * random.Noise(columns, 6) / Math.Sqrt(columns)) + (noise * random.Noise(14, 6)) + 0.3;
        var split = Split.Without(14, 4, 9);
        Dense images = Dense.Of(14, 6, y.At), gram = Products.Gram(images, new Dense());
        var ridge = new GramRidge();
        ridge.Load(new CentredRows().Load(Dense.Of(14, columns, x.At), split.Training, split.HeldOut, standardize: true), split);

        var penalty = ridge.ChoosePenalty(gram);

        var standardized = Standardize(x, split.Training);
        var expected = Enumerable.Range(-4, 13).Select(step => Math.Pow(10, step / 2.0)).MinBy(
            candidate => split.Training.Sum(left =>
            Math.Pow(
                (Predict(standardized, y, [.. split.Training.Except([left])], candidate).Row(left) - y.Row(left)).L2Norm(), 2)));
        var predicted = Predict(standardized, y, split.Training, expected);
        double Cosine(int seen, int guess) => y.Row(seen).Normalize(2) * predicted.Row(guess).Normalize(2);
        Assert.Equal(1, penalty / expected, 1e-12);
        Assert.Equal(Cosine(4, 4) + Cosine(9, 9) - Cosine(4, 9) - Cosine(9, 4), ridge.Compare(gram, penalty).Margin, 1e-9);
    }

    [Fact]
    public void Without_any_column_both_predictions_are_the_mean_and_tie()
    {
        var split = Split.Without(8, 0, 1);
        var gram = Products.Gram(Dense.Of(8, 5, new Simulated(1).Noise(8, 5).At), new Dense());
        var ridge = new GramRidge();

        ridge.Load(new CentredRows().Load(new Dense(8, 0), split.Training, split.HeldOut, standardize: true), split);

        Assert.Equal(0, ridge.Compare(gram, ridge.ChoosePenalty(gram)).Margin);
    }

    private static Matrix<double> Standardize(Matrix<double> x, int[] rows)
    {
        var centred = Centre(x, rows);
        var deviations = Rows(centred, rows).ColumnNorms(2) / Math.Sqrt(rows.Length);
        return centred.MapIndexed((_, column, value) => value / deviations[column]);
    }

    private static Matrix<double> Predict(Matrix<double> x, Matrix<double> y, int[] rows, double penalty)
    {
        Matrix<double> centredX = Centre(x, rows), centredY = Centre(y, rows), training = Rows(centredX, rows);
        var normal = training.TransposeThisAndMultiply(training) + (penalty * Matrix<double>.Build.DenseIdentity(x.ColumnCount));
        return (centredX * normal.Solve(training.TransposeThisAndMultiply(Rows(centredY, rows)))) + (y - centredY);
    }

    private static Matrix<double> Centre(Matrix<double> matrix, int[] rows)
    {
        var means = Rows(matrix, rows).ColumnSums() / rows.Length;
        return matrix.MapIndexed((_, column, value) => value - means[column]);
    }

    private static Matrix<double> Rows(Matrix<double> matrix, int[] rows) =>
        Matrix<double>.Build.DenseOfRowVectors(rows.Select(matrix.Row));
}
