using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fitting;

namespace NeuroBasis.Cmr;

/// <summary>
/// Penalised regression of many tasks on the same features: minimises loss(Y - X B) + lambda R(B). Calls do not affect one
/// another's results, and may run on several threads at once.
/// </summary>
public sealed class Regression
{
    private readonly Matrix<double> _x, _y;
    private readonly PreparedData _data;

    /// <summary>Checks and copies the data. Nothing is fitted yet.</summary>
    /// <param name="x">Samples by features.</param>
    /// <param name="y">Samples by tasks.</param>
    /// <param name="options">By default CMR with the L1,2 penalty, an intercept and standardised features.</param>
    /// <exception cref="ArgumentException">The shapes do not agree, a matrix is empty or a value is not finite.</exception>
    public Regression(Matrix<double> x, Matrix<double> y, RegressionOptions? options = null)
    {
        Options = options ?? new RegressionOptions();
        Require.Finite(x);
        Require.Finite(y);
        Require.Count(y.RowCount, x.RowCount, "rows", nameof(y));
        Require.Positive(Options.Tolerance);
        if (x.RowCount == 0 || x.ColumnCount == 0 || y.ColumnCount == 0)
        {
            throw new ArgumentException("x and y need at least one row and one column.");
        }

        if (!Options.Loss.Suits(y.ColumnCount))
        {
            throw new ArgumentException("The oracle needs one noise level per column of y.", nameof(options));
        }

        if (Options.Solver == Solver.Newton && Options.Penalty != Penalty.L12)
        {
            throw new ArgumentException("The Newton solver handles only the L1,2 penalty.", nameof(options));
        }

        (_x, _y, _data) = (x.Clone(), y.Clone(), new PreparedData(x, y, Options));
        LambdaMax = _data.NewProblem().LambdaMax;
    }

    /// <summary>The estimator in use.</summary>
    public RegressionOptions Options { get; }

    /// <summary>From this lambda up, all coefficients are exactly zero.</summary>
    public double LambdaMax { get; }

    /// <summary>Fits at one lambda.</summary>
    /// <param name="lambda">Positive, on the scale of the <see cref="Loss"/>.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="lambda"/> is not a positive number.</exception>
    public RegressionFit Fit(double lambda, CancellationToken cancellation = default) => Path([lambda], null, cancellation)[0];

    /// <summary>Fits at each lambda in the given order, starting each from the one before. Descending is fastest.</summary>
    /// <param name="lambdas">Positive.</param>
    /// <param name="progress">Receives the share of fits done, from 0 to 1.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">There is no lambda, or one is not a positive number.</exception>
    public IReadOnlyList<RegressionFit> Path(
        IEnumerable<double> lambdas, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var (values, fitter, fits) = (Checked(lambdas), _data.NewFitter(), new List<RegressionFit>());
        foreach (var lambda in values)
        {
            fits.Add(new RegressionFit(fitter.Fit(lambda, cancellation), _data));
            progress?.Report((double)fits.Count / values.Length);
        }

        return fits;
    }

    /// <summary>
    /// Lowers lambda from <see cref="LambdaMax"/> and stops just before the fit's <see cref="RegressionFit.Size"/> first
    /// exceeds <paramref name="size"/>. The fit is smaller where the data allows no more, or where two features enter together.
    /// </summary>
    /// <param name="size">The number of features or, for the nuclear norm, the rank.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="size"/> is below 1, or above the number of features.
    /// </exception>
    public RegressionFit Select(int size, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, _x.ColumnCount);
        return new RegressionFit(_data.NewFitter().Select(size, cancellation), _data);
    }

    /// <summary>Chooses the lambda whose fit predicts a validation set best.</summary>
    /// <param name="x">The validation set's features.</param>
    /// <param name="y">The validation set's tasks.</param>
    /// <param name="lambdas">
    /// By default lambda falls from <see cref="LambdaMax"/> in steps of 2^(1/4) until the error has turned up.
    /// </param>
    /// <param name="progress">Receives the share of fits done, from 0 to 1.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// The shapes do not agree, a value is not finite, or a lambda is not positive.
    /// </exception>
    public LambdaChoice Validate(
        Matrix<double> x,
        Matrix<double> y,
        IEnumerable<double>? lambdas = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Require.Finite(x);
        Require.Finite(y);
        ArgumentOutOfRangeException.ThrowIfZero(x.RowCount);
        Require.Count(y.RowCount, x.RowCount, "rows", nameof(y));
        Require.Count(x.ColumnCount, _x.ColumnCount, "columns", nameof(x));
        Require.Count(y.ColumnCount, _y.ColumnCount, "columns", nameof(y));
        return Search(lambdas, progress).Run([new HoldOut(_data, x, y)], 1, cancellation);
    }

    /// <summary>Chooses lambda by cross-validation. Each fold is centred and standardised on its own training samples.</summary>
    /// <param name="folds">From 2 to the number of samples.</param>
    /// <param name="seed">Decides which samples share a fold.</param>
    /// <param name="lambdas">By default as in <see cref="Validate"/>.</param>
    /// <param name="progress">Receives the share of fits done, from 0 to 1.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException"><paramref name="folds"/> is out of range, or a lambda is not positive.</exception>
    public LambdaChoice CrossValidate(
        int folds,
        int seed = 1,
        IEnumerable<double>? lambdas = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(folds, _x.RowCount);
        return Search(lambdas, progress).Run(HoldOut.Folds(_x, _y, Options, folds, seed), folds, cancellation);
    }

    private static double[] Checked(IEnumerable<double> lambdas)
    {
        double[] values = [.. lambdas];
        Array.ForEach(values, lambda => Require.Positive(lambda));
        return values.Length > 0 ? values : throw new ArgumentException("At least one lambda is needed.", nameof(lambdas));
    }

    private LambdaSearch Search(IEnumerable<double>? lambdas, IProgress<double>? progress) =>
        new(this, lambdas is null ? null : Checked(lambdas), progress);
}
