using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using NeuroBasis.Cmr.Tests.Kernels;

namespace NeuroBasis.Cmr.Tests.Estimators;

public sealed class RegressionTests
{
    private static readonly double[] Noise = [0.2, 0.5, 1, 2];
    private static readonly Matrix<double> X = Plain.Random(120, 30, 1);
    private static readonly Matrix<double> Y = Responses(X, 2);

    public static TheoryData<double> Penalties => [2, 3, double.PositiveInfinity, Estimator.Nuclear];

    [Theory]
    [MemberData(nameof(Penalties))]
    public void Units_and_offsets_of_the_features_do_not_change_predictions(double p)
    {
        Matrix<double> x = X.SubMatrix(0, 12, 0, 30), y = Y.SubMatrix(0, 12, 0, 4);
        static Matrix<double> Converted(Matrix<double> matrix) =>
            matrix.MapIndexed((_, column, value) => (value + 100) * Math.Pow(3, column - 15));
        var plain = new Regression(x, y, With(p));
        var fit = plain.Fit(0.6 * plain.LambdaMax);
        var converted = new Regression(Converted(x), y + 7, With(p)).Fit(fit.Lambda);
        Assert.InRange(
            (converted.Predict(Converted(X)) - 7 - fit.Predict(X)).FrobeniusNorm(), 0, 1e-4 * fit.Predict(X).FrobeniusNorm());
        Assert.All((y - fit.Predict(x)).ColumnSums(), sum => Assert.Equal(0, sum, 1e-9));
    }

    [Fact]
    public void Standardising_divides_by_the_deviation_with_divisor_n()
    {
        var columns = X.EnumerateColumns().Select(column => (column - column.Mean()) / column.PopulationStandardDeviation());
        var centred = Y.EnumerateColumns().Select(column => column - column.Mean());
        var data = new RandomProblem(
            Matrix<double>.Build.DenseOfColumnVectors(columns), Matrix<double>.Build.DenseOfColumnVectors(centred), []);
        Assert.Equal(new Estimator(data, "CMR", 2).LambdaMax, new Regression(X, Y).LambdaMax, 1e-10);
    }

    [Fact]
    public void One_features_coefficients_are_its_row_of_the_matrix()
    {
        var fit = new Regression(X, Y).Select(3);
        Assert.Equal(fit.Coefficients.ToRowArrays(), Enumerable.Range(0, X.ColumnCount).Select(fit.CoefficientsOf));
        Assert.Throws<ArgumentOutOfRangeException>(() => fit.CoefficientsOf(X.ColumnCount));
    }

    [Fact]
    public void Noise_levels_follow_equation_14_and_find_the_truth()
    {
        var fit = new Regression(X, Y).Fit(3);
        var expected = (Y - fit.Predict(X)).ColumnNorms(2) / Math.Sqrt(X.RowCount);
        Assert.InRange((expected - fit.NoiseLevels).InfinityNorm(), 0, 1e-12);
        Assert.All(Noise.Zip(fit.NoiseLevels), pair => Assert.InRange(pair.Second / pair.First, 0.8, 1.25));
    }

    [Theory]
    [MemberData(nameof(Penalties))]
    public void Selection_stops_just_before_one_more_enters(double p)
    {
        var regression = new Regression(X, Y, With(p));
        var fit = regression.Select(3);
        Assert.True(fit.Converged);
        Assert.Equal(3, fit.Size);
        Assert.Equal(4, regression.Fit(0.999 * fit.Lambda).Size);
        Assert.Equal(3, p == Estimator.Nuclear ? fit.Coefficients.Svd().S.Count(value => value > 1e-10) : fit.Support.Count);
    }

    [Theory]
    [MemberData(nameof(Penalties))]
    public void Constant_columns_and_tasks_get_zero_coefficients(double p)
    {
        var constant = Matrix<double>.Build.Dense(X.RowCount, 1, 0.1);
        var fit = new Regression(constant.Append(X), constant.Append(Y), With(p)).Fit(3);
        Assert.Equal(0, fit.Coefficients.Row(0).L1Norm() + fit.Coefficients.Column(0).L1Norm() + fit.NoiseLevels[0]);
        Assert.Equal(0.1, fit.Intercepts[0], 1e-15);
        Assert.Equal(new Regression(X, Y, With(p)).Fit(3).Objective, fit.Objective);

        foreach (var empty in new Regression[] { new(constant, Y, With(p)), new(X, constant, With(p)) })
        {
            RegressionFit[] fits = [empty.Fit(1), empty.Select(1), empty.CrossValidate(3).Fit];
            Assert.All(fits, zero => Assert.True(zero is { Converged: true, Size: 0 }));
        }
    }

    [Fact]
    public void Of_identical_columns_only_the_first_is_selected() =>
        Assert.Equal([0, 1, 2], new Regression(X.Append(X), Y, With(double.PositiveInfinity)).Select(3).Support);

    [Theory]
    [MemberData(nameof(Penalties))]
    public void Validation_picks_the_least_error_and_stops_after_it(double p)
    {
        Matrix<double> x = Plain.Random(80, 30, 3), y = Responses(x, 4);
        var regression = new Regression(X, Y, With(p));
        var choice = regression.Validate(x, y);
        var grid = Enumerable.Range(0, 40).Select(step => regression.LambdaMax * Math.Pow(2, -step / 4.0));
        var best = regression.Path(grid).MinBy(fit => (y - fit.Predict(x)).FrobeniusNorm())!;
        Assert.True(choice.Converged);
        Assert.Equal(best.Lambda, choice.Fit.Lambda);
        Assert.Equal(Math.Pow((y - best.Predict(x)).FrobeniusNorm(), 2) / (80 * 4), choice.Errors.Min(), 1e-4);
        Assert.InRange(choice.Lambdas.Count, 5, 35);
    }

    [Fact]
    public void Leave_one_out_equals_refitting_without_each_sample()
    {
        Matrix<double> x = X.SubMatrix(0, 10, 0, 30), y = Y.SubMatrix(0, 10, 0, 4);
        var options = With(Estimator.Nuclear) with { Loss = Loss.Ordinary };
        var expected = Enumerable.Range(0, 10).Average(row =>
        {
            var fit = new Regression(x.RemoveRow(row), y.RemoveRow(row), options).Fit(5);
            return (y.Row(row) - fit.Predict(x).Row(row)).PointwisePower(2).Mean();
        });
        Assert.Equal(1, new Regression(x, y, options).CrossValidate(10, lambdas: [5]).Errors[0] / expected, 1e-5);
    }

    [Fact]
    public void Cross_validation_is_seeded_and_reports_progress_to_the_end()
    {
        var regression = new Regression(X, Y);
        var shares = new List<double>();
        var choice = regression.CrossValidate(5, seed: 1, progress: new Listener(shares.Add));
        Assert.Equal(choice.Errors, regression.CrossValidate(5, seed: 1).Errors);
        Assert.NotEqual(choice.Errors, regression.CrossValidate(5, seed: 2).Errors);
        Assert.Superset(new HashSet<int> { 0, 1, 2 }, choice.Fit.Support.ToHashSet());
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Fact]
    public void Cancelling_ends_a_path()
    {
        using var cancellation = new CancellationTokenSource();
        var fits = 0;
        var progress = new Listener(_ =>
        {
            fits++;
            cancellation.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() => new Regression(X, Y).Path([5, 4, 3], progress, cancellation.Token));
        Assert.Equal(1, fits);
    }

    [Fact]
    public void Threads_may_share_a_regression()
    {
        var regression = new Regression(X, Y, With(Estimator.Nuclear));
        Assert.Single(ParallelEnumerable.Range(0, 6).Select(_ => regression.Fit(4).Objective).Distinct());
    }

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        var regression = new Regression(X, Y);
        var damaged = X.MapIndexed((row, column, value) => (row, column) == (3, 5) ? double.NaN : value);
        (Action Call, string Message)[] cases =
        [
            (() => _ = new Regression(damaged, Y), "x[3, 5] is NaN"),
            (() => _ = new Regression(X, Y.RemoveRow(0)), "y has 119 rows, but needs 120"),
            (() => _ = new Regression(X, Y, new() { Loss = Loss.Oracle([1, 2]) }), "one noise level per column"),
            (() => _ = new Regression(X, Y, new() { Solver = Solver.Newton, Penalty = Penalty.Nuclear }), "only the L1,2"),
            (() => regression.Fit(0), "lambda must be a positive number"),
            (() => regression.Fit(double.NaN), "lambda must be a positive number"),
            (() => regression.Select(31), "size"),
            (() => regression.CrossValidate(1), "folds"),
            (() => regression.Fit(5).Predict(Y), "x has 4 columns, but needs 30"),
            (() => Loss.Oracle([1, 0]), "positive"),
            (() => Penalty.L1P(1.5), "at least 2"),
        ];
        Assert.All(cases, bad =>
            Assert.Contains(bad.Message, Assert.ThrowsAny<ArgumentException>(bad.Call).Message, StringComparison.Ordinal));
    }

    private static RegressionOptions With(double p) =>
        new() { Penalty = p == Estimator.Nuclear ? Penalty.Nuclear : Penalty.L1P(p) };

    private static Matrix<double> Responses(Matrix<double> x, int seed) =>
        (x.SubMatrix(0, x.RowCount, 0, 3) * Plain.Random(3, 4, 9) * 2)
        + (Plain.Random(x.RowCount, 4, 100 + seed) * Matrix<double>.Build.DenseOfDiagonalArray(Noise));

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
