using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Cmr.Newton;

/// <summary>Selection by its definition: lower lambda step by step, and bisect the step that overshoots.</summary>
internal sealed class PathSearch(Iterate iterate, FixedLambdaSearch search)
{
    /// <summary>The path ends at this share of lambda max if the support never outgrows its size.</summary>
    public const double LowestShare = 1e-4;

    private const double Precision = 5e-5;
    private const double PrecisionToPartEntries = 5e-8;
    private const double Nearby = 0.01;
    private const double StepWhileFull = 0.003;
    private const double NothingLeft = 1e-3;

    // Over a longer stretch of lambda, a confirmation takes as many fits as a new search.
    private const double LongestConfirmation = 1.25;

    public SparseFit Select(int size, CancellationToken cancellation)
    {
        double upper = iterate.LambdaMax, lower = 0, current = upper, lowest = upper * LowestShare;
        var firstResidual = iterate.Resolvent.TotalScale();
        var canOutgrow = iterate.Design.CandidateCount > size;
        double? fullSince = null, shortened = null;
        int[] upperSupport = [];
        while (upper > lowest)
        {
            // A word that comes and goes within one step matters only to a full support, so steps are short there.
            var longestWhileFull = Math.Max(StepWhileFull, ((fullSince / upper) - 1) / 4 ?? 0);
            var stride = !canOutgrow ? 3 : upperSupport.Length == size ? 1 + (0.99 * longestWhileFull) : 1.07;
            var isNarrow = upper <= lower * (1 + (upperSupport.Length == size ? Precision : PrecisionToPartEntries));
            var lambda = isNarrow ? lower : shortened ?? Math.Max(upper / stride, lower > 0 ? Math.Sqrt(upper * lower) : lowest);
            var support = Math.Abs((lambda / current) - 1) < Nearby
                ? search.SupportNearby(lambda, cancellation)
                : search.Solve(current, lambda, cancellation).Support;
            (current, shortened) = (lambda, null);

            // The union also counts a word that left within the step, perhaps after another had entered.
            var most = isNarrow ? support.Length : support.Union(upperSupport).Count();

            // Once CMR fits every task exactly, lower lambdas change nothing.
            if (most > size || iterate.Resolvent.TotalScale() < NothingLeft * firstResidual)
            {
                if (isNarrow)
                {
                    break;
                }

                lower = lambda;
            }
            else if (most == size && canOutgrow && upper > lambda * (1 + longestWhileFull))
            {
                shortened = Math.Sqrt(upper * lambda);
            }
            else
            {
                (upper, upperSupport, lower) = (lambda, support, isNarrow ? 0 : lower);
                fullSince = support.Length == size ? fullSince ?? lambda : null;
            }
        }

        // Within the solver's tolerance of an entry, a refit from below may keep the entering word.
        var fit = search.Solve(current, upper, cancellation);
        for (var nudge = 1e-7; fit.Support.Length > size; nudge *= 10)
        {
            fit = search.Solve(fit.Lambda, upper * (1 + nudge), cancellation);
        }

        return fit;
    }

    /// <summary>
    /// Checks a doubtful entry by stepping up from it, in the steps of <see cref="Select"/>, to where the support became full.
    /// Returns the entry's fit if no step overshoots, and otherwise null.
    /// </summary>
    public SparseFit? Confirm(SparseFit entry, double fullSince, CancellationToken cancellation)
    {
        var size = entry.Support.Length;
        var lambda = entry.Lambda;
        var support = entry.Support;
        while (lambda < fullSince || support.Length == size)
        {
            lambda *= 1 + Math.Clamp(((fullSince / lambda) - 1) / 4, StepWhileFull, Nearby);
            if (lambda > entry.Lambda * LongestConfirmation)
            {
                return null;
            }

            var above = search.SupportNearby(lambda, cancellation);
            if (above.Union(support).Count() > size)
            {
                return null;
            }

            support = above;
        }

        var fit = search.Solve(lambda, entry.Lambda, cancellation);
        return fit.Support.SequenceEqual(entry.Support) ? fit : null;
    }
}
