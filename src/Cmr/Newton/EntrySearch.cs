using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// Finds where word K + 1 first enters, with lambda as one more unknown of the Newton method. Each step linearises
/// 1 / ||x_j' U||, which is exactly linear in g for a lone word, and follows that model's whole path down to the entry.
/// </summary>
internal sealed class EntrySearch(Iterate iterate)
{
    private const double Tolerance = 2e-7;
    private const int MostSteps = 40;

    // Words outside the working set fall more slowly than lambda, so a step may go only a little below the best of them.
    private const double Reach = 0.9;

    private const double SlowestRate = 0.25;

    // With so few tasks the cheap Hessian's errors do not average out, and the exact one costs little.
    private const int FewTasks = 32;

    private readonly List<int> _everActive = [];

    /// <summary>Starts from zero weights. Returns null if the steps do not settle, or leave the first entry in doubt.</summary>
    public SparseFit? TrySelect(int size, CancellationToken cancellation)
    {
        var (set, derivatives, path) = (iterate.Set, iterate.Derivatives, iterate.Path);
        _everActive.Clear();
        double lambda = iterate.LambdaMax, lowest = 0, previousBreach = 0;
        bool hasScan = true, atEntry = false, exact = set.Y.Columns <= FewTasks && iterate.Resolvent.Calibrates;
        for (var step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (hasScan)
            {
                var room = Math.Max(size + Math.Max(10, size / 3), _everActive.Count + 8);
                lowest = Math.Max(Reach * iterate.Refill(room, CollectionsMarshal.AsSpan(_everActive)), lambda / 3);
            }

            derivatives.UpdateScores();
            var breach = derivatives.Breach(lambda);
            if (atEntry && !hasScan && breach <= Tolerance)
            {
                var fit = iterate.Certify(lambda);
                if (iterate.LargestNorm <= lambda * (1 + (1.5 * Tolerance)))
                {
                    return fit.Support.Length == size && IsFirstEntry(lambda, size, exact) ? fit : null;
                }

                hasScan = true;
                continue;
            }

            // Slow convergence shows that the cheap Hessian is poor here, and with it the model's view of the path.
            var isSlow = !exact && !hasScan && breach > SlowestRate * previousBreach;
            if (hasScan || isSlow || !(breach < Derivatives.CorrectionServesBelow))
            {
                derivatives.UpdateHessian(exact |= isSlow);
            }
            else
            {
                derivatives.CorrectHessian();
            }

            previousBreach = breach;
            var end = FollowModel(lowest, size);
            if (end == PathEnd.Breakdown || !(path.End > 0) || 1 / path.End < iterate.LambdaMax * PathSearch.LowestShare)
            {
                return null;
            }

            (lambda, atEntry) = (1 / path.End, end == PathEnd.Entry);
            iterate.Move(path.Weights);
            hasScan = RememberNewWords() > 2 || !atEntry;
            if (hasScan)
            {
                iterate.ScanPool();
            }
        }

        return null;
    }

    private PathEnd FollowModel(double lowest, int size)
    {
        iterate.Path.Load(iterate.Derivatives.Hessian, iterate.Set.Weights, 1e-11);
        for (var word = 0; word < iterate.Set.Count; word++)
        {
            // The slack is score^1.5 times the model's excess of 1 / ||x_j' U|| over t = 1 / lambda.
            var score = iterate.Derivatives.Scores[word];
            iterate.Path.SetTerms(word, score, score * Math.Sqrt(score));
        }

        return iterate.Path.Follow(1 / lowest, size);
    }

    // A word that no step met may have left while the support was full. It would still be close to lambda now, and the
    // model must then be asked again with it.
    private bool IsFirstEntry(double lambda, int size, bool exact)
    {
        var path = iterate.Path;
        if (path.HadCloseCall || !iterate.ScanShowsAbove(lambda * Math.Max(0, path.FullSince / path.End)))
        {
            return !path.HadCloseCall;
        }

        iterate.Refill(iterate.Set.Count + 8, CollectionsMarshal.AsSpan(_everActive));
        iterate.Derivatives.UpdateScores();
        iterate.Derivatives.UpdateHessian(exact);
        return FollowModel(lambda / 2, size) == PathEnd.Entry && !path.HadCloseCall && Math.Abs((path.End * lambda) - 1) < 1e-4;
    }

    // A word that came and went may still decide where the support was first too large.
    private int RememberNewWords()
    {
        var known = _everActive.Count;
        for (var place = 0; place < iterate.Set.Count; place++)
        {
            if (iterate.Set.Weights[place] > 0 && !_everActive.Contains(iterate.Set.Words[place]))
            {
                _everActive.Add(iterate.Set.Words[place]);
            }
        }

        return _everActive.Count - known;
    }
}
