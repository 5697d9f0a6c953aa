using NeuroBasis.Cmr.Solvers;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Fits one problem at one lambda after another, each warm-started from the one before.</summary>
internal sealed class PathFitter(Problem problem, Solver method, double tolerance)
{
    /// <summary>Selection locates the entry of one feature too many to this relative precision.</summary>
    private const double EntryPrecision = 1e-4;

    private const double Descent = 0.9;
    private const double LowestShare = Newton.PathSearch.LowestShare;

    /// <summary>Where the next fit starts. Null means from zero.</summary>
    public Solution? Start { get; set; }

    private ISolver Solver => field ??= method.Start(problem);

    // Half the tolerance, so that a check with other rounding agrees.
    private double Target => tolerance / 2;

    public Solution Fit(double lambda, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // The margin covers a caller whose own lambda_max differs from ours by rounding.
        return lambda >= problem.LambdaMax * (1 - 1e-13)
            ? problem.AtZero(lambda)
            : Start = Solver.Solve(lambda, Start ?? problem.AtZero(problem.LambdaMax), Target, cancellation);
    }

    /// <summary>The fit just before the size first exceeds the given one, or the last one tried if it never does.</summary>
    public Solution Select(int size, CancellationToken cancellation) => problem.LambdaMax == 0
        ? Fit(1, cancellation)
        : Solver.TrySelect(size, Target, cancellation) ?? Bisect(size, cancellation);

    private Solution Bisect(int size, CancellationToken cancellation)
    {
        var (below, above) = (0.0, problem.AtZero(problem.LambdaMax));
        while (below < above.Lambda * (1 - EntryPrecision) && above.Lambda > LowestShare * problem.LambdaMax)
        {
            var trial = Fit(below > 0 ? Math.Sqrt(below * above.Lambda) : above.Lambda * Descent, cancellation);
            (below, above) = problem.Norm.Size(trial.Coefficients.Rows) > size ? (trial.Lambda, above) : (below, trial);
        }

        return above;
    }
}
