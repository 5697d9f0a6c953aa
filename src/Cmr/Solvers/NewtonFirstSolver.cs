using NeuroBasis.Cmr.Fitting;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>
/// Newton's method while few features are in use, as its cost grows with the cube of their number. Another solver takes over
/// beyond that, and finishes any fit that Newton's smoothing leaves short of the target.
/// </summary>
internal sealed class NewtonFirstSolver(Problem problem, ISolver fallback) : ISolver
{
    private const double LongestJump = 0.6;

    private readonly NewtonAdapter _newton = new(problem);

    // Where the two cost about the same: an iteration of ADMM grows with samples times tasks, and Newton's hardly does.
    private int MostFeatures => (int)Math.Clamp(4 * Math.Sqrt((double)problem.Tasks * problem.Responses.Columns), 100, 1000);

    public Solution Solve(double lambda, Solution start, double target, CancellationToken cancellation)
    {
        if (start.Coefficients.Support.Length > MostFeatures)
        {
            return fallback.Solve(lambda, start, target, cancellation);
        }

        // The support's size is not known beforehand, so a long jump is made in stages that watch it.
        var stop = start.Lambda * LongestJump;
        var mayOutgrow = problem.Predictors.Count > MostFeatures;
        while (stop > lambda && (!mayOutgrow || _newton.Approach(stop, cancellation) <= MostFeatures))
        {
            stop *= LongestJump;
        }

        var reached = _newton.Solve(Math.Max(stop, lambda), start, target, cancellation);
        if (stop <= lambda && reached.PlainGap <= target)
        {
            return reached;
        }

        var finished = fallback.Solve(lambda, double.IsFinite(reached.Gap) ? reached : start, target, cancellation);
        return stop > lambda ? finished : BestSolution.Better(finished, reached, target);
    }

    public Solution? TrySelect(int size, double target, CancellationToken cancellation) =>
        size <= MostFeatures && _newton.TrySelect(size, target, cancellation) is { } fit && fit.PlainGap <= target ? fit : null;
}
