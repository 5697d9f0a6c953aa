using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Tests.Estimators;

public sealed class SolverAgreementTests
{
    private static readonly RandomProblem Data = RandomProblem.Draw(Shape.Tall, Quirk.None, 5);

    [Theory]
    [InlineData("CMR")]
    [InlineData("OMR")]
    [InlineData("Oracle")]
    public void The_papers_solver_and_ADMM_agree_with_Newton(string method)
    {
        var estimator = new Estimator(Data, method, 2);
        var newton = estimator.With(Solver.Newton).Fit(0.3 * estimator.LambdaMax);
        foreach (var solver in new[] { Solver.Admm, Solver.SmoothedProximalGradient(precision: 1e-10) })
        {
            var other = estimator.With(solver).Fit(newton.Lambda);
            Assert.Equal(newton.Support, other.Support);
            AssertNear(newton.Coefficients, other.Coefficients, 1e-5);
        }

        Assert.Equal(1, estimator.With(Solver.SmoothedProximalGradient()).Fit(newton.Lambda).Objective / newton.Objective, 1e-4);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(Estimator.Nuclear)]
    public void The_papers_solver_agrees_with_ADMM_on_the_other_penalties(double p)
    {
        var estimator = new Estimator(Data, "CMR", p);
        var admm = estimator.With(Solver.Admm).Fit(0.3 * estimator.LambdaMax);
        var smoothed = estimator.With(Solver.SmoothedProximalGradient(precision: 1e-9)).Fit(admm.Lambda);
        AssertNear(admm.Coefficients, smoothed.Coefficients, 1e-4);
    }

    [Fact]
    public void Smoothing_above_every_residual_turns_CMR_into_OMR()
    {
        // The smoothed loss is then ||R||^2 / (2 mu), which is OMR's times sqrt(n) / (2 mu).
        const double Smoothing = 1000, Lambda = 0.01;
        var smoothed = new Estimator(Data, "CMR", 2).With(Solver.SmoothedProximalGradient(Smoothing, 1e-10)).Fit(Lambda);
        var ordinary = new Estimator(Data, "OMR", 2).With(Solver.Newton).Fit(Lambda * 2 * Smoothing / Math.Sqrt(Data.X.RowCount));
        Assert.False(smoothed.Converged);
        AssertNear(ordinary.Coefficients, smoothed.Coefficients, 1e-6);
    }

    [Theory]
    [InlineData("CMR")]
    [InlineData("OMR")]
    public void Bisection_with_ADMM_selects_what_Newton_selects(string method)
    {
        var estimator = new Estimator(RandomProblem.Draw(Shape.Wide, Quirk.None, 6), method, 2);
        RegressionFit newton = estimator.With(Solver.Newton).Select(7), admm = estimator.With(Solver.Admm).Select(7);
        Assert.Equal(7, newton.Size);
        Assert.Equal(newton.Support, admm.Support);
        Assert.Equal(1, admm.Lambda / newton.Lambda, 3e-4);
    }

    [Fact]
    public void The_automatic_solver_hands_a_large_support_over_and_stays_certified()
    {
        var data = new RandomProblem(Kernels.Plain.Random(50, 400, 1), Kernels.Plain.Random(50, 8, 2), []);
        var estimator = new Estimator(data, "OMR", 2);
        var fit = estimator.With(Solver.Automatic).Fit(0.01 * estimator.LambdaMax);
        Assert.InRange(fit.Size, 120, 400);
        Assert.InRange(estimator.Gap(fit), 0, 1e-6);
    }

    [FactNeeding(Locations.PythonVariable)]
    public void OMR_matches_scikit_learn()
    {
        const string Script = """
            import json, sys, numpy
            from sklearn.linear_model import MultiTaskLasso
            x, y, weight = json.load(open(sys.argv[1]))
            model = MultiTaskLasso(alpha=weight / (2 * len(x) ** 0.5), tol=1e-14, max_iter=100000).fit(x, y)
            print(json.dumps(numpy.vstack([model.coef_.T, model.intercept_]).tolist()))
            """;
        var (x, y, _) = RandomProblem.Draw(Shape.Wide, Quirk.None, 7);
        var regression = new Regression(x + 3, y - 5, new RegressionOptions { Loss = Loss.Ordinary, Standardize = false });
        var fit = regression.Fit(0.05 * regression.LambdaMax);
        using var folder = new TempFolder();
        var input = folder.Write(
            "input.json", JsonSerializer.Serialize<object[]>([(x + 3).ToRowArrays(), (y - 5).ToRowArrays(), fit.Lambda]));
        var expected = Matrix<double>.Build.DenseOfRowArrays(
            JsonSerializer.Deserialize<double[][]>(ChildProcess.Python(Script, input))!);
        AssertNear(expected, fit.Coefficients.Stack(fit.Intercepts.ToRowMatrix()), 1e-6);
    }

    private static void AssertNear(Matrix<double> expected, Matrix<double> actual, double share) =>
        Assert.InRange((expected - actual).FrobeniusNorm() / expected.FrobeniusNorm(), 0, share);
}
