using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Penalties;
using NeuroBasis.Cmr.Solvers;

namespace NeuroBasis.Cmr;

/// <summary>
/// The algorithm behind a fit. Whichever runs, the fit's gap is measured in the same way, on the unsmoothed problem.
/// </summary>
public sealed class Solver
{
    private readonly Func<Problem, ISolver> _start;

    private Solver(string name, Func<Problem, ISolver> start) => (Name, _start) = (name, start);

    /// <summary>The fastest solver for the problem, with another behind it for what that one cannot certify.</summary>
    public static Solver Automatic { get; } = new("automatic", problem =>
        problem.Norm is L12Norm ? new NewtonFirstSolver(problem, StartAdmm(problem)) : StartAdmm(problem));

    /// <summary>Newton's method on one weight per feature, for <see cref="Penalty.L12"/> only.</summary>
    public static Solver Newton { get; } = new("Newton", problem => new NewtonAdapter(problem));

    /// <summary>Accelerated ADMM on one eigendecomposition of X'X, for every loss and penalty.</summary>
    public static Solver Admm { get; } = new("ADMM", StartAdmm);

    /// <summary>A short name for messages.</summary>
    public string Name { get; }

    /// <summary>
    /// The smoothed monotone proximal gradient of Liu, Wang and Zhao, section 4.2. The defaults are the paper's. It stops by
    /// the paper's rule, which often leaves a gap above <see cref="RegressionOptions.Tolerance"/>.
    /// </summary>
    /// <param name="smoothing">mu: residual norms below it are charged by a parabola.</param>
    /// <param name="precision">epsilon: stops once an iteration moves the coefficients by no more than this.</param>
    /// <param name="maxIterations">Stops here at the latest.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is not positive.</exception>
    public static Solver SmoothedProximalGradient(double smoothing = 1e-4, double precision = 1e-4, int maxIterations = 100_000)
    {
        Require.Positive(smoothing);
        Require.Positive(precision);
        Require.Positive(maxIterations);
        return new(
            "smoothed proximal gradient", problem => new SmoothedGradientSolver(problem, smoothing, precision, maxIterations));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal ISolver Start(Problem problem) => _start(problem);

    private static ISolver StartAdmm(Problem problem) => problem.Norm is RowNorm norm
        ? new WorkingSetSolver(problem, norm, new WorkLimit())
        : new AdmmSolver(new RotatedProblem(problem), new WorkLimit());
}
