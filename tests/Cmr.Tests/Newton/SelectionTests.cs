using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Cmr.Tests.Kernels;

namespace NeuroBasis.Cmr.Tests.Newton;

public class SelectionTests
{
    [Theory]
    [InlineData("cmr", 30, 700, 60, 12)]
    [InlineData("omr", 30, 700, 60, 12)]
    [InlineData("cmr", 40, 200, 3, 15)]
    [InlineData("omr", 40, 200, 1, 15)]
    [InlineData("cmr", 15, 20, 40, 14)]
    [InlineData("oracle", 25, 100, 9, 1)]
    public void The_predicted_entry_is_the_one_that_stepping_down_finds(string loss, int samples, int words, int tasks, int size)
    {
        var solver = new NewtonSolver();
        const int Trials = 12;
        for (var trial = 0; trial < Trials; trial++)
        {
            var problem = SparseProblem.Planted(samples, words, tasks, loss, 10 * trial);
            var stepwise = problem.Start().SelectStepwise(size, default);

            var fit = problem.Start(solver).Select(size, default);

            Assert.Equal(size, fit.Support.Length);
            Assert.Equal(stepwise.Support, fit.Support);
            Assert.Equal(1, fit.Lambda / stepwise.Lambda, 1e-4);
            Assert.InRange(problem.Gap(fit), -1e-12, 1e-6);

            // Two probes, since the support may shrink again even within 1e-4.
            Assert.Contains(new[] { 5e-5, 1e-4 }, below => solver.Solve(fit.Lambda * (1 - below), default).Support.Length > size);
        }

        Assert.InRange(solver.StepwiseSelections, 0, Trials / 2);
    }

    [Fact]
    public void A_used_solver_gives_the_same_bits_as_a_new_one()
    {
        var problem = SparseProblem.Planted(30, 500, 41, "cmr", 1);
        var used = SparseProblem.Planted(44, 900, 70, "omr", 2).Start();
        used.Select(20, default);

        SparseFit expected = problem.Start().Select(9, default), fit = problem.Start(used).Select(9, default);

        Assert.Equal((expected.Lambda, expected.Gap), (fit.Lambda, fit.Gap));
        Assert.Equal(expected.Coefficients.ToPlain(), fit.Coefficients.ToPlain());
    }

    [Theory]
    [InlineData("cmr")]
    [InlineData("omr")]
    public void Repeated_negated_and_zero_columns_change_nothing(string loss)
    {
        var problem = SparseProblem.Planted(25, 60, 30, loss, 7);
        var padded = problem.X.Append(problem.X * (1 + 1e-15)).Append(-problem.X).Append(problem.X * 0);

        var fit = (problem with { X = padded }).Start().Select(10, default);

        Assert.Equal(problem.Start().Select(10, default).Support, fit.Support);
    }

    [Theory]
    [InlineData("cmr", 6, 1)]
    [InlineData("omr", 6, 1)]
    [InlineData("cmr", 80, 0)]
    [InlineData("omr", 80, 0)]
    public void A_size_out_of_reach_gives_a_smaller_certified_basis(string loss, int words, double noise)
    {
        var problem = SparseProblem.Planted(40, words, 50, loss, 11, noise);
        var solver = problem.Start();

        var fit = solver.Select(30, default);

        Assert.InRange(fit.Support.Length, 4, 29);
        Assert.InRange(problem.Gap(fit, solver.DualPoint().ToPlain()), -1e-12, 1e-6);
    }

    [Fact]
    public void Tasks_that_are_zero_or_fitted_exactly_leave_the_fit_certified()
    {
        var problem = SparseProblem.Planted(30, 200, 20, "cmr", 13);
        problem.Y.ClearColumn(0);
        problem.Y.SetColumn(1, problem.X.Column(0) * 1e-3);
        var solver = problem.Start();

        var fit = solver.Select(20, default);

        Assert.Equal(20, fit.Support.Length);
        Assert.InRange(problem.Gap(fit, solver.DualPoint().ToPlain()), -1e-12, 1e-6);
    }

    [Theory]
    [InlineData("cmr")]
    [InlineData("omr")]
    public void Zero_responses_select_nothing(string loss)
    {
        var problem = SparseProblem.Planted(10, 30, 12, loss, 1) with { Y = Matrix<double>.Build.Dense(10, 12) };

        var fit = problem.Start().Select(3, default);

        Assert.Empty(fit.Support);
        Assert.Equal(0, fit.Gap);
    }

    [Theory]
    [InlineData("cmr", 1e-12, 1e9)]
    [InlineData("omr", 1e12, 1e-13)]
    public void Units_do_not_change_the_basis(string loss, double featureUnit, double imageUnit)
    {
        var problem = SparseProblem.Planted(25, 150, 30, loss, 17);

        var fit = (problem with { X = problem.X * featureUnit, Y = problem.Y * imageUnit }).Start().Select(10, default);

        Assert.Equal(problem.Start().Select(10, default).Support, fit.Support);
        Assert.InRange(fit.Gap, 0, 1e-6);
    }
}
