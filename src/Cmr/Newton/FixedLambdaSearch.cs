using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>Minimises at a given lambda from any starting weights: damped Newton steps on a growing working set.</summary>
internal sealed class FixedLambdaSearch(Iterate iterate)
{
    private const double Rough = 2e-3;
    private const double Tight = 1e-8;
    private const double ScanSlack = 1e-4;
    private const double LongestJump = 0.6;
    private const double LeastDamping = 1e-11;
    private const int MostRounds = 100;
    private const int MostSteps = 80;

    private readonly Dense _lines = new();
    private bool _needsExactHessian;

    public void Reset() => _needsExactHessian = false;

    /// <summary>Moves from the optimum at one lambda to that at another.</summary>
    public SparseFit Solve(double from, double lambda, CancellationToken cancellation)
    {
        for (var stop = Math.Min(from, iterate.LambdaMax) * LongestJump; stop > lambda; stop *= LongestJump)
        {
            SettleOnPool(stop, cancellation);
        }

        if (lambda >= iterate.LambdaMax)
        {
            iterate.Set.Weights.Clear();
            Smooth(lambda);
            return iterate.Certify(lambda);
        }

        for (var round = 1; ; round++)
        {
            SettleOnPool(lambda, cancellation);
            var breach = Minimize(lambda, Tight, cancellation);
            var fit = iterate.Certify(lambda);
            if (round == MostRounds / 10 || !(iterate.LargestNorm > lambda * (1 + Tight + (2 * breach))))
            {
                return fit;
            }
        }
    }

    /// <summary>The support at a lambda so close to the last fit's that the pool holds every word that matters.</summary>
    public int[] SupportNearby(double lambda, CancellationToken cancellation)
    {
        Minimize(lambda, Tight, cancellation);
        iterate.ScanPool();
        var isInDoubt = iterate.ScanShowsAbove(lambda * (1 - ScanSlack));
        return isInDoubt ? Solve(lambda, lambda, cancellation).Support : iterate.Set.Support();
    }

    private void SettleOnPool(double lambda, CancellationToken cancellation)
    {
        Smooth(lambda);
        for (var round = 0; round < MostRounds; round++)
        {
            var active = iterate.Set.Count - iterate.Set.Weights.Count(0.0);
            iterate.Refill(active + Math.Max(15, active / 2), []);
            var breach = Minimize(lambda, Rough, cancellation);
            iterate.ScanPool();
            if (!iterate.ScanShowsAbove(lambda * (1 + breach)))
            {
                return;
            }
        }
    }

    // The objective is at least lambda / lambda max of its value at zero, and the smoothing must shrink with it.
    private void Smooth(double lambda)
    {
        iterate.Set.Tasks.Smooth(lambda < iterate.LambdaMax ? lambda / iterate.LambdaMax : 1);
        iterate.Resolvent.Update();
    }

    /// <summary>Returns the breach that is left on the working set.</summary>
    private double Minimize(double lambda, double tolerance, CancellationToken cancellation)
    {
        double damping = LeastDamping, previous = double.PositiveInfinity;
        for (var step = 0; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            iterate.Derivatives.UpdateScores();
            var breach = iterate.Derivatives.Breach(lambda);
            if (!(breach > tolerance) || step == MostSteps || damping > 1e6)
            {
                return breach;
            }

            var isSlow = breach > previous * (breach < 0.05 ? 0.25 : 0.8);
            _needsExactHessian |= isSlow;
            if (previous < Derivatives.CorrectionServesBelow && !isSlow)
            {
                iterate.Derivatives.CorrectHessian();
            }
            else
            {
                iterate.Derivatives.UpdateWithHessian(_needsExactHessian);
            }

            previous = breach;
            damping = TryStep(lambda, damping) ? Math.Max(LeastDamping, damping / 30) : damping * 100;
        }
    }

    private bool TryStep(double lambda, double damping)
    {
        var (set, path) = (iterate.Set, iterate.Path);
        var scores = iterate.Derivatives.Scores;
        path.Load(iterate.Derivatives.Hessian, set.Weights, damping);
        for (var word = 0; word < set.Count; word++)
        {
            // At t = 0 the slack is the gradient of F's quadratic model.
            path.SetTerms(word, ((lambda * lambda) - scores[word]) / 2, lambda * lambda);
        }

        if (path.Follow(0, int.MaxValue) == PathEnd.Breakdown)
        {
            return false;
        }

        _lines.Reshape(2, set.Count);
        Span<double> start = _lines.Row(0), trial = _lines.Row(1);
        set.Weights.CopyTo(start);
        double merit = iterate.Resolvent.Merit(lambda), slope = 0;
        for (var word = 0; word < set.Count; word++)
        {
            slope += ((lambda * lambda) - scores[word]) / 2 * (path.Weights[word] - start[word]);
        }

        for (var length = 1.0; length > 1e-3; length /= 3)
        {
            for (var word = 0; word < set.Count; word++)
            {
                trial[word] = ((1 - length) * start[word]) + (length * path.Weights[word]);
            }

            iterate.Move(trial);

            // Near the optimum the true decrease is below F's rounding error.
            if (iterate.Resolvent.Merit(lambda) <= merit + (1e-4 * length * slope) + (1e-12 * merit))
            {
                return true;
            }
        }

        iterate.Move(start);
        return false;
    }
}
