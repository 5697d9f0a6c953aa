using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Penalties;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>ADMM for a row norm: solves on a few promising features, and adds more until the gap holds on all of them.</summary>
internal sealed class WorkingSetSolver(Problem problem, RowNorm norm, WorkLimit limit) : ISolver
{
    private const int FewestNew = 16;

    // Dropping features may undo an earlier round, so it is done only so often, and only where iterations are costly.
    private const int MostPrunings = 6;
    private const int CellsWorthPruning = 50_000;

    private int[] _features = [];
    private AdmmSolver? _inner;

    public Solution Solve(double lambda, Solution start, double target, CancellationToken cancellation)
    {
        limit.Reset();
        var scores = problem.Scores(norm, start.Dual);
        Use(Widen(start.Coefficients.Support, scores, floor: 0, share: 0.5));
        var (prunings, degenerateStep) = (0, (double?)null);
        var (solution, innerTarget) = (start, _features.Length == scores.Length ? target : Math.Max(target, 1e-3));
        while (true)
        {
            var inner = _inner!.Solve(lambda, Narrow(solution), innerTarget, innerTarget > target, degenerateStep, cancellation);
            degenerateStep = (long)_features.Length * problem.Tasks > CellsWorthPruning ? _inner.DegenerateStep : null;
            var coefficients = inner.Coefficients with { Support = [.. inner.Coefficients.Support.Select(i => _features[i])] };
            if (_features.Length == scores.Length && innerTarget == target)
            {
                return inner with { Coefficients = coefficients };
            }

            solution = problem.Certify(coefficients, lambda, inner.Dual, target);
            if (solution.PlainGap <= target || limit.IsReached)
            {
                return solution;
            }

            scores = problem.Scores(norm, inner.Dual);
            var inside = _features.Max(feature => scores[feature]);
            if (scores.Max() > inside)
            {
                // A degenerate fit takes thousands of iterations, in which idle features cost as much as the others.
                Use(degenerateStep is not null && prunings++ < MostPrunings
                    ? Widen(coefficients.Support, scores, floor: 0, share: 0.3)
                    : Widen(_features, scores, floor: 0.9 * inside, share: 0.5));
                innerTarget = Math.Max(target, Math.Min(innerTarget, solution.Gap / 10));
            }
            else if (innerTarget > target)
            {
                innerTarget = target;
            }
            else
            {
                return solution;
            }

            // The narrow dual point is the better start: the whole problem's is shrunk by the features just added.
            solution = inner with { Coefficients = coefficients };
        }
    }

    private static int[] Widen(int[] features, double[] scores, double floor, double share) =>
    [
        .. Enumerable.Range(0, scores.Length).Except(features).Where(feature => scores[feature] >= floor)
            .OrderByDescending(feature => scores[feature])
            .Take(Math.Max(FewestNew, (int)(share * features.Length)))
            .Concat(features).Order(),
    ];

    private void Use(int[] features)
    {
        if (!features.AsSpan().SequenceEqual(_features))
        {
            (_features, _inner) = (features, new AdmmSolver(new RotatedProblem(problem.Narrow(features)), limit));
        }
    }

    private Solution Narrow(Solution start)
    {
        int[] support = [.. start.Coefficients.Support.Select(feature => Array.BinarySearch(_features, feature))];
        return start with { Coefficients = start.Coefficients with { Support = support } };
    }
}
