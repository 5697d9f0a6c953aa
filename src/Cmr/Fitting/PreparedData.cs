using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Penalties;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Training data as the solvers see it: centred, standardised, and less the columns that cannot matter.</summary>
internal sealed class PreparedData
{
    private readonly Predictors _predictors;

    // A norm of the singular values keeps B in the row space of X. With more features than samples, that space is the smaller
    // one to work in, and these are its axes.
    private readonly Dense? _axes;

    public PreparedData(Matrix<double> x, Matrix<double> y, RegressionOptions options)
    {
        // A row norm gains nothing from a second copy of a column, so only the first is a candidate.
        var isRowNorm = options.Penalty.Create() is RowNorm;
        Options = options;
        Features = PreparedColumns.Of(x, options.Intercept, options.Standardize, distinct: isRowNorm);
        Tasks = PreparedColumns.Of(y, options.Intercept, scale: false, distinct: false);
        _axes = !isRowNorm && Features.Kept.Length > 2 * x.RowCount ? new Predictors(Features.Rows).Svd.Left : null;
        _predictors = Project(Features.Rows);
    }

    public RegressionOptions Options { get; }

    public PreparedColumns Features { get; }

    public PreparedColumns Tasks { get; }

    public Problem NewProblem() =>
        new(_predictors, Tasks.Rows, Options.Loss.Bind(Tasks.Rows.Columns, Tasks.Kept), Options.Penalty.Create())
        {
            GapProgress = Options.GapProgress,
        };

    public PathFitter NewFitter() => new(NewProblem(), Options.Solver, Options.Tolerance);

    /// <summary>A solution's coefficients by kept feature.</summary>
    public Coefficients Expand(Coefficients solved) =>
        _axes is null ? solved : Coefficients.Of(Products.TransposeMultiply(_axes, solved.ToFull(_axes.Rows), new Dense()));

    /// <summary>Returns the function that gives solved coefficients' sum of squared errors on other samples.</summary>
    public Func<Coefficients, double> SquaredErrorOn(Matrix<double> x, Matrix<double> y)
    {
        var columns = Project(Features.Apply(x, Features.Kept)).Columns;
        Dense responses = Tasks.Apply(y, Tasks.Kept), predicted = new();
        var ofConstantTasks = Math.Pow(Tasks.Apply(y, [.. Enumerable.Range(0, y.ColumnCount).Except(Tasks.Kept)]).Norm(), 2);
        return solved => Math.Pow(solved.Predict(columns, predicted).Distance(responses), 2) + ofConstantTasks;
    }

    private Predictors Project(Dense columns) => new(_axes is null ? columns : Products.Multiply(_axes, columns, new Dense()));
}
