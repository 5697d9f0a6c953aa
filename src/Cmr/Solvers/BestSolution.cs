using NeuroBasis.Cmr.Fitting;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>Keeps the best of an iterative solver's certificates, and says when to stop.</summary>
internal sealed class BestSolution(double target)
{
    // The iterations that a solver always gets to halve its gap, and then to halve the plain gap of a certified solution.
    private const int Patience = 20_000;
    private const int PatienceOnceCertified = 1_000;
    private const int MostIterations = 1_000_000;

    private Solution? _best;
    private int _lastIteration = MostIterations;
    private (double Gap, double PlainGap, int Iteration) _milestone = (double.MaxValue, double.MaxValue, 0);

    public Solution Best => _best ?? throw new InvalidOperationException("No solution was offered.");

    /// <summary>The smaller gap is better, unless both are certified and one has a clearly smaller plain gap.</summary>
    public static Solution Better(Solution first, Solution second, double target)
    {
        var (low, high) = second.PlainGap < first.PlainGap ? (second, first) : (first, second);
        var plainDecides = first.Gap <= target && second.Gap <= target && low.PlainGap <= Math.Max(target, high.PlainGap / 2);
        return plainDecides ? low : second.Gap < first.Gap ? second : first;
    }

    /// <summary>Whether the later half of the iterations has brought no progress.</summary>
    public bool IsStalled(int iteration) => iteration > 2 * _milestone.Iteration;

    /// <summary>True once the plain gap is on target, or progress has ended, as rounding can make it.</summary>
    public bool IsFinal(Solution solution, int iteration)
    {
        _best = Better(_best ?? solution, solution, target);
        var hasAdvanced = _milestone.Gap > target
            ? _best.Gap <= Math.Max(target, _milestone.Gap / 2)
            : _best.PlainGap < _milestone.PlainGap / 2;
        if (hasAdvanced)
        {
            _milestone = (_best.Gap, _best.PlainGap, iteration);
        }

        var isCertified = _best.Gap <= target;
        _lastIteration = isCertified ? Math.Min(_lastIteration, (4 * iteration) + Patience) : _lastIteration;
        var deadline = (10 * _milestone.Iteration) + (isCertified ? PatienceOnceCertified : Patience);
        return _best.PlainGap <= target || !double.IsFinite(solution.Gap) || iteration > Math.Min(deadline, _lastIteration);
    }
}
