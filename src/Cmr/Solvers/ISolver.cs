using NeuroBasis.Cmr.Fitting;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>A method at work on one problem. It may keep whatever speeds up the next lambda.</summary>
internal interface ISolver
{
    /// <summary>Returns its best solution, whether or not that reaches the target gap.</summary>
    /// <param name="lambda">Positive.</param>
    /// <param name="start">A solution of the same problem, at any lambda.</param>
    /// <param name="target">The plain gap at which to stop.</param>
    /// <param name="cancellation">Checked in every iteration.</param>
    Solution Solve(double lambda, Solution start, double target, CancellationToken cancellation);

    /// <summary>Selects a number of features, or returns null if the solver has no better way than bisection.</summary>
    Solution? TrySelect(int size, double target, CancellationToken cancellation) => null;
}
