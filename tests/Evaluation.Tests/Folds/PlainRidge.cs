using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Tests.Folds;

/// <summary>Ridge regression and both scores from their definitions: refitted without each row, on the voxels.</summary>
internal sealed class PlainRidge
{
    private readonly Matrix<double> _y;
    private readonly Matrix<double> _residuals;

    public PlainRidge(Matrix<double> x, Matrix<double> y, int[] training)
    {
        var standardized = Standardize(x, training);
        Matrix<double> Residuals(double penalty) => Matrix<double>.Build.DenseOfRowVectors(training.Select(left =>
            y.Row(left) - Predict(standardized, y, [.. training.Except([left])], penalty).Row(left)));
        Penalty = Enumerable.Range(-4, 13).Select(step => Math.Pow(10, step / 2.0)).MinBy(one => Residuals(one).FrobeniusNorm());
        (_y, Predicted, _residuals) = (y, Predict(standardized, y, training, Penalty), Residuals(Penalty));
    }

    public double Penalty { get; }

    public Matrix<double> Predicted { get; }

    public static double Margin(Matrix<double> y, Matrix<double> predicted, Pair pair, Matrix<double>? metric = null)
    {
        double Inner(Vector<double> a, Vector<double> b) => metric is null ? a * b : a * metric * b;
        double Cosine(int seen, int guess) => Inner(y.Row(seen), predicted.Row(guess))
            / Math.Sqrt(Inner(y.Row(seen), y.Row(seen)) * Inner(predicted.Row(guess), predicted.Row(guess)));
        return Cosine(pair.A, pair.A) + Cosine(pair.B, pair.B) - Cosine(pair.A, pair.B) - Cosine(pair.B, pair.A);
    }

    public static Matrix<double> Centre(Matrix<double> matrix, int[] rows)
    {
        var means = Rows(matrix, rows).ColumnSums() / rows.Length;
        return matrix.MapIndexed((_, column, value) => value - means[column]);
    }

    public static Matrix<double> Rows(Matrix<double> matrix, int[] rows) =>
        Matrix<double>.Build.DenseOfRowVectors(rows.Select(matrix.Row));

    public double Margin(Pair pair) => Margin(_y, Predicted, pair);

    public double WhitenedMargin(Pair pair)
    {
        var noise = _residuals.TransposeAndMultiply(_residuals);
        var lifted = noise + (noise.Trace() / noise.RowCount * Matrix<double>.Build.DenseIdentity(noise.RowCount));
        var discount = _residuals.TransposeThisAndMultiply(lifted.Solve(_residuals));
        var metric = Matrix<double>.Build.DenseIdentity(_y.ColumnCount) - discount;
        return Margin(_y, Predicted, pair, metric);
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
}
