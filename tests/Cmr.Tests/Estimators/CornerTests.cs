using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Penalties;
using NeuroBasis.Cmr.Solvers;
using NeuroBasis.Cmr.Tests.Kernels;
using NeuroBasis.Cmr.Tests.Newton;

namespace NeuroBasis.Cmr.Tests.Estimators;

/// <summary>Fits that are exact, degenerate, or of tasks whose scales are far apart.</summary>
public sealed class CornerTests
{
    [Theory]
    [InlineData("spread")]
    [InlineData("one large")]
    [InlineData("half large")]
    [InlineData("one small")]
    public void CMR_stays_certified_with_task_scales_twelve_decades_apart(string pattern)
    {
        const int Tasks = 12, Size = 10;
        for (var seed = 0; seed < 30; seed += 10)
        {
            var planted = SparseProblem.Planted(30, 150, Tasks, "cmr", seed);
            var problem = planted with { Y = planted.Y.MapIndexed((_, task, value) => value * Math.Pow(10, Decades(task))) };
            var estimator = new Estimator(new RandomProblem(problem.X, problem.Y, []), "CMR", 2);
            var solver = problem.Start();

            var selected = solver.Select(Size, default);
            var fit = estimator.With(Solver.Automatic).Fit(0.3 * estimator.LambdaMax);

            // CMR counts a small task as much as a large one, so smoothing must not silence it.
            Assert.Equal(1, solver.LambdaMax / estimator.LambdaMax, 1e-9);

            // A word's entry changes a tiny task's residual at once, which can bring in another word at the same lambda.
            Assert.InRange(selected.Support.Length, Size - 2, Size);
            Assert.InRange(selected.Gap, 0, 1e-6);
            Assert.InRange(problem.Gap(selected, solver.DualPoint().ToPlain()), -1e-12, 1e-6);
            Assert.True(fit.Converged);
            Assert.InRange(estimator.Gap(fit, fit.DualPoint), -1e-12, 1e-6);
        }

        double Decades(int task) => pattern switch
        {
            "spread" => 12.0 * task / (Tasks - 1),
            "one large" => task == 0 ? 12 : 0,
            "half large" => 12 * (task % 2),
            _ => task == 0 ? -12 : 0,
        };
    }

    [Fact]
    public void Newton_alone_certifies_exact_fits_of_many_samples()
    {
        var x = Plain.Random(900, 3, 1);
        var y = x.Column(0).ToColumnMatrix() * Matrix<double>.Build.DenseOfRowArrays([1, -2]);
        var estimator = new Estimator(new RandomProblem(x, y, []), "CMR", 2);

        var fit = estimator.With(Solver.Newton).Fit(0.2 * estimator.LambdaMax);

        Assert.Equal([0], fit.Support);
        Assert.Equal(-2, fit.Coefficients[0, 1], 1e-6);
        Assert.InRange(estimator.Gap(fit, fit.DualPoint), -1e-12, 1e-6);
    }

    [Fact]
    public void Of_lambdas_that_predict_exactly_every_solver_chooses_the_largest()
    {
        var x = Plain.Random(200, 3, 1).Map(value => value > 0 ? 1.0 : 0);
        var y = x.SubMatrix(0, 200, 0, 1).Append(x.SubMatrix(0, 200, 0, 1));
        foreach (var solver in new[] { Solver.Automatic, Solver.Newton, Solver.Admm })
        {
            var choice = new Regression(x, y, new RegressionOptions { Solver = solver }).CrossValidate(3);

            // A fold has two thirds of the samples, so its lambda max lies between the grid's second and third lambdas.
            Assert.True(choice.Converged);
            Assert.Equal(choice.Lambdas[2], choice.Fit.Lambda);
        }
    }

    [Fact]
    public void A_degenerate_fit_that_is_large_enough_to_drop_features_converges()
    {
        var estimator = new Estimator(
            new RandomProblem(Plain.Random(9, 200, 1), Plain.Random(9, 700, 2), []), "CMR", double.PositiveInfinity);

        var fit = estimator.With(Solver.Automatic).Fit(0.1 * estimator.LambdaMax);

        Assert.True(fit.Converged);
        Assert.InRange(estimator.Gap(fit, fit.DualPoint), 0, 1e-6);
    }

    [Fact]
    public void A_fit_that_runs_out_of_work_stops_with_its_true_gap()
    {
        var data = new RandomProblem(Plain.Random(20, 200, 1), Plain.Random(20, 10, 2), []);
        var estimator = new Estimator(data, "CMR", double.PositiveInfinity);
        var prepared = new PreparedData(data.X, data.Y, estimator.Options);
        var problem = prepared.NewProblem();
        var solver = new WorkingSetSolver(problem, (RowNorm)problem.Norm, new WorkLimit(mostWork: 0, fewestIterations: 40));

        var stopped = new RegressionFit(
            solver.Solve(0.1 * problem.LambdaMax, problem.AtZero(problem.LambdaMax), 5e-7, default), prepared);

        Assert.False(stopped.Converged);
        Assert.Equal(estimator.Gap(stopped, stopped.DualPoint), stopped.Gap, 1e-10);
        var least = estimator.With(Solver.Automatic).Fit(stopped.Lambda).Objective;
        Assert.InRange(least, stopped.Objective * (1 - stopped.Gap), stopped.Objective);
    }
}
