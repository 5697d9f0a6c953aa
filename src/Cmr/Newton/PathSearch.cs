using System.Numerics.Tensors;

namespace NeuroBasis.Cmr.Newton;

/// <summary>Selection by its definition: lower lambda in short steps of certified fits, and bisect the one that overshoots.</summary>
internal sealed class PathSearch(Iterate iterate, FixedLambdaSearch search)
{
    /// <summary>The path ends at this share of lambda max if the support never outgrows its size.</summary>
    public const double LowestShare = 1e-4;

    private const double Precision = 2e-5;
    private const double PrecisionToPartEntries = 5e-8;
    private const double NothingLeft = 1e-3;

    public SparseFit Select(int size, CancellationToken cancellation)
    {
        double upper = iterate.LambdaMax, lower = 0, current = upper, lowest = upper * LowestShare, firstResidual = TotalResidual();
        int[] upperSupport = [];
        while (upper > lowest)
        {
            var isNarrow = upper <= lower * (1 + (upperSupport.Length == size ? Precision : PrecisionToPartEntries));
            var lambda = isNarrow ? lower : lower > 0 ? Math.Sqrt(upper * lower) : Math.Max(upper * Stride(size, upperSupport.Length), lowest);
            var support = search.Solve(current, lambda, cancellation).Support;
            current = lambda;

            // Once CMR fits every task exactly, lower lambdas change nothing.
            var isExact = TotalResidual() < NothingLeft * firstResidual;

            // Counting the union catches a word that entered before another left within the step.
            if (!isExact && (isNarrow ? support.Length : support.Union(upperSupport).Count()) <= size)
            {
                (upper, upperSupport, lower) = (lambda, support, isNarrow ? 0 : lower);
            }
            else if (isNarrow)
            {
                break;
            }
            else
            {
                lower = lambda;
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

    // A word that comes and goes within one step matters only if the support is nearly full, and can outgrow its size.
    private double Stride(int size, int reached) => iterate.Design.CandidateCount <= size ? 0.3 : reached < size - 1 ? 0.9 : 0.98;

    private double TotalResidual() => TensorPrimitives.Sum<double>(iterate.Resolvent.Tasks.Scale);
}
