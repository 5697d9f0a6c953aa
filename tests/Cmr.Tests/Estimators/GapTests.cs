namespace NeuroBasis.Cmr.Tests.Estimators;

/// <summary>Every fit is judged by a gap that <see cref="Estimator"/> works out from the definitions.</summary>
public sealed class GapTests
{
    private static readonly double[] Shares = [0.99, 0.7, 0.4, 0.2, 0.1, 0.02, 1e-3];

    // More rounds make a longer sweep, with fresh seeds.
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("NEUROBASIS_GAP_ROUNDS"), out var rounds) ? rounds : 1;

    public static IEnumerable<object[]> Family =>
        from method in new[] { "CMR", "OMR", "Oracle" }
        from p in new[] { 2, 3, double.PositiveInfinity, Estimator.Nuclear }
        select new object[] { method, p };

    [Theory]
    [MemberData(nameof(Family))]
    public void The_gap_holds_for_every_shape_and_quirk(string method, double p)
    {
        var cases = Enum.GetValues<Shape>().SelectMany(shape => Enum.GetValues<Quirk>().Select(quirk => (shape, quirk)));
        foreach (var (seed, (shape, quirk)) in Enumerable.Repeat(cases, Rounds).SelectMany(round => round).Index())
        {
            var estimator = new Estimator(RandomProblem.Draw(shape, quirk, seed), method, p);
            var regression = estimator.With(Solver.Automatic);
            var lambda = Shares[seed % Shares.Length] * (regression.LambdaMax > 0 ? regression.LambdaMax : 1);
            AssertCertified(estimator, regression.Fit(lambda), $"{shape}, {quirk}, seed {seed}");
        }
    }

    [Theory]
    [MemberData(nameof(Family))]
    public void The_gap_holds_along_a_path_and_agrees_with_cold_starts(string method, double p)
    {
        var estimator = new Estimator(RandomProblem.Draw(Shape.Wide, Quirk.None, 1), method, p);
        var regression = estimator.With(Solver.Admm);
        double[] shares = [0.9, 0.7, 0.5, 0.3, 0.1, 2, 0.4];
        foreach (var warm in regression.Path(shares.Select(share => share * regression.LambdaMax)))
        {
            AssertCertified(estimator, warm, $"lambda {warm.Lambda}");
            Assert.Equal(1, regression.Fit(warm.Lambda).Objective / warm.Objective, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Family))]
    public void Coefficients_are_exactly_zero_from_lambda_max_up_and_not_below(string method, double p)
    {
        foreach (var shape in new[] { Shape.Wide, Shape.Tall, Shape.ManyTasks })
        {
            var estimator = new Estimator(RandomProblem.Draw(shape, Quirk.None, 2), method, p);
            var regression = estimator.With(Solver.Automatic);
            Assert.Equal(1, regression.LambdaMax / estimator.LambdaMax, 1e-12);
            foreach (var lambda in new[] { regression.LambdaMax, estimator.LambdaMax, 1e9 * regression.LambdaMax })
            {
                Assert.All(regression.Fit(lambda).Coefficients.Enumerate(), value => Assert.Equal(0, value));
            }

            Assert.NotEmpty(regression.Fit(0.999 * regression.LambdaMax).Support);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(2.5)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(Estimator.Nuclear)]
    public void Zero_residuals_are_certified_by_the_returned_dual_point(double p)
    {
        foreach (var (shape, quirk) in new[] { (Shape.Wide, Quirk.None), (Shape.Tall, Quirk.Noiseless) })
        {
            var estimator = new Estimator(RandomProblem.Draw(shape, quirk, 3), "CMR", p);
            var fit = estimator.With(Solver.Automatic).Fit(1e-5 * estimator.LambdaMax);
            Assert.True(estimator.HasZeroResidual(fit));
            AssertCertified(estimator, fit, $"{shape}");
        }
    }

    [Fact]
    public void A_fit_that_is_cut_short_says_so_and_its_gap_is_still_a_bound()
    {
        var estimator = new Estimator(RandomProblem.Draw(Shape.Wide, Quirk.None, 4), "CMR", 2);
        var lambda = 0.4 * estimator.LambdaMax;
        var rough = estimator.With(Solver.SmoothedProximalGradient(maxIterations: 3)).Fit(lambda);
        Assert.False(rough.Converged);
        Assert.Equal(estimator.Gap(rough, rough.DualPoint), rough.Gap, 1e-10);
        Assert.InRange(
            estimator.With(Solver.Automatic).Fit(lambda).Objective, rough.Objective * (1 - rough.Gap), rough.Objective);
    }

    private static void AssertCertified(Estimator estimator, RegressionFit fit, string what)
    {
        Assert.True(fit.Converged && estimator.Gap(fit) <= 1e-6, $"{what}: gap {estimator.Gap(fit)}, reported {fit.Gap}");
        Assert.Equal(estimator.Gap(fit, fit.DualPoint), fit.Gap, 1e-8);
        Assert.Equal(estimator.Objective(fit), fit.Objective, 1e-8 * fit.Objective);
    }
}
