using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Tests.Estimators;

/// <summary>An estimator written out from its definition with MathNet alone, to judge the library's fits.</summary>
/// <param name="Data">Used as it is: no intercept, no standardising.</param>
/// <param name="Method">CMR, OMR or Oracle.</param>
/// <param name="P">The p of the L1,p norm, or <see cref="Nuclear"/>.</param>
internal sealed record Estimator(RandomProblem Data, string Method, double P)
{
    public const double Nuclear = 0;

    public RegressionOptions Options => new()
    {
        Loss = Method switch { "CMR" => Loss.Calibrated, "OMR" => Loss.Ordinary, _ => Loss.Oracle(Data.Noise) },
        Penalty = P == Nuclear ? Penalty.Nuclear : Penalty.L1P(P),
        Intercept = false,
        Standardize = false,
    };

    public double LambdaMax => DualNorm(Gradient(Data.Y));

    public Regression With(Solver solver) => new(Data.X, Data.Y, Options with { Solver = solver });

    public double Objective(RegressionFit fit)
    {
        var b = fit.Coefficients;
        var penalty = P == Nuclear ? SingularValues(b).Sum() : b.EnumerateRows().Sum(row => Norm(row, P));
        var losses = Residual(fit).ColumnNorms(2).Select((norm, task) => Method == "CMR" ? norm : Weight(task) * norm * norm);
        return losses.Sum() + (fit.Lambda * penalty);
    }

    /// <summary>From the coefficients alone, unless a residual of CMR is zero.</summary>
    public double Gap(RegressionFit fit) => Gap(fit, HasZeroResidual(fit) ? fit.DualPoint : Gradient(Residual(fit)));

    public double Gap(RegressionFit fit, Matrix<double> dual)
    {
        var radius = Method == "CMR" ? dual.ColumnNorms(2).Maximum() : 0;
        dual /= Math.Max(Math.Max(1, radius), DualNorm(dual) / fit.Lambda);
        var conjugate = Method == "CMR" ? 0 : dual.ColumnNorms(2).Select((norm, task) => norm * norm / (4 * Weight(task))).Sum();
        var objective = Objective(fit);
        return objective == 0 ? 0 : (objective - dual.PointwiseMultiply(Data.Y).ColumnSums().Sum() + conjugate) / objective;
    }

    /// <summary>Zero beside the task's own responses or, for a tiny task, beside all of them.</summary>
    public bool HasZeroResidual(RegressionFit fit) => Method == "CMR" && Residual(fit).ColumnNorms(2).Zip(
        Data.Y.ColumnNorms(2),
        (residual, task) => task > 0 && residual < Math.Max(1e-8 * task, 1e-10 * Data.Y.FrobeniusNorm())).Contains(true);

    private static double Norm(Vector<double> row, double p) =>
        row.InfinityNorm() is > 0 and var largest ? largest * (row / largest).Norm(p) : 0;

    // MathNet's SVD has absolute thresholds, and goes wrong on very small values.
    private static Vector<double> SingularValues(Matrix<double> matrix) =>
        matrix.FrobeniusNorm() is > 0 and var size ? size * (matrix / size).Svd(computeVectors: false).S : matrix.Diagonal();

    private double Weight(int task) => 1 / ((Method == "OMR" ? 1 : Data.Noise[task]) * Math.Sqrt(Data.X.RowCount));

    private Matrix<double> Residual(RegressionFit fit) => Data.Y - (Data.X * fit.Coefficients);

    private Matrix<double> Gradient(Matrix<double> residual)
    {
        var norms = residual.ColumnNorms(2);
        return residual.MapIndexed(
            (_, task, value) => Method == "CMR" ? value / Math.Max(norms[task], 1e-300) : 2 * Weight(task) * value);
    }

    private double DualNorm(Matrix<double> dual)
    {
        var gradient = Data.X.TransposeThisAndMultiply(dual);
        return P == Nuclear
            ? SingularValues(gradient).Maximum()
            : gradient.EnumerateRows().Max(row => Norm(row, 1 / (1 - (1 / P))));
    }
}
