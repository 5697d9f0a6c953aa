using NeuroBasis.Cmr.Tests.Kernels;

namespace NeuroBasis.Cmr.Tests.Newton;

public class FixedLambdaTests
{
    public static TheoryData<string, int, int, int> Shapes()
    {
        var shapes = new TheoryData<string, int, int, int>();
        foreach (var loss in new[] { "cmr", "omr", "oracle" })
        {
            shapes.Add(loss, 20, 600, 50);
            shapes.Add(loss, 60, 12, 5);
            shapes.Add(loss, 30, 90, 1);
            shapes.Add(loss, 12, 40, 7);
        }

        return shapes;
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_fit_of_a_path_is_optimal_and_reports_its_true_gap(string loss, int samples, int words, int tasks)
    {
        for (var seed = 0; seed < 40; seed += 10)
        {
            var problem = SparseProblem.Planted(samples, words, tasks, loss, seed);
            var solver = problem.Start();
            foreach (var share in new[] { 0.99, 0.7, 0.4, 0.15, 0.03 })
            {
                var fit = solver.Solve(share * solver.LambdaMax, default);

                var gap = problem.Gap(fit, solver.DualPoint().ToPlain());
                Assert.InRange(gap, -1e-12, 1e-6);
                Assert.Equal(gap, fit.Gap, 1e-8);
            }
        }
    }

    [Theory]
    [InlineData("cmr")]
    [InlineData("omr")]
    public void Warm_and_cold_starts_agree(string loss)
    {
        var problem = SparseProblem.Planted(30, 400, 45, loss, 5);
        var cold = problem.Start();
        var expected = cold.Solve(0.45 * cold.LambdaMax, default);

        foreach (var from in new[] { 0.9, 0.46, 0.3 })
        {
            var warm = problem.Start();
            warm.Solve(from * warm.LambdaMax, default);
            var fit = warm.Solve(expected.Lambda, default);

            Assert.Equal(expected.Support, fit.Support);
            Plain.AssertClose(expected.Coefficients.ToPlain(), fit.Coefficients, 1e-5);
        }
    }

    [Theory]
    [InlineData("cmr")]
    [InlineData("omr")]
    public void Coefficients_vanish_from_lambda_max_up_and_not_below(string loss)
    {
        var solver = SparseProblem.Planted(25, 100, 30, loss, 3).Start();

        Assert.Single(solver.Solve(solver.LambdaMax * (1 - 1e-6), default).Support);
        Assert.Empty(solver.Solve(solver.LambdaMax, default).Support);
        Assert.InRange(solver.Solve(3 * solver.LambdaMax, default).Gap, 0, 1e-12);
    }

    [Fact]
    public void Cancellation_stops_a_fit()
    {
        var solver = SparseProblem.Planted(25, 100, 30, "cmr", 3).Start();

        Assert.Throws<OperationCanceledException>(() => solver.Solve(solver.LambdaMax / 2, new CancellationToken(true)));
    }
}
