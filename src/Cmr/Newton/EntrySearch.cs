using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Cmr.Newton;

/// <summary>A fit just before one word too many enters.</summary>
/// <param name="Fit">The certified fit.</param>
/// <param name="DoubtfulFrom">If a word may have come and gone earlier: the lambda at which the support became full.</param>
internal readonly record struct Entry(SparseFit Fit, double? DoubtfulFrom);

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

    private static readonly Pace FromZero = new(Tolerance, ExtraWords: 0, NewWordsWithoutScan: 2);

    // The stand-in is itself a few percent away from CMR.
    private static readonly Pace OnStandIn = FromZero with { Tolerance = 3e-2 };

    // The stand-in has met nearly all words that matter, and a scan of many tasks costs as much as the certificate's.
    private static readonly Pace AfterStandIn = new(Tolerance, ExtraWords: 4, NewWordsWithoutScan: 8);

    private readonly List<int> _everActive = [];
    private double _lambda;
    private int _stepsLeft;
    private bool _needsExactHessian;

    /// <summary>Starts from zero weights. Returns null if the steps do not settle on a full support.</summary>
    public Entry? TrySelect(int size, CancellationToken cancellation)
    {
        Begin();
        return Finish(size, FromZero, cancellation);
    }

    /// <summary>The same for CMR, with the first steps taken on its <see cref="StandIn"/>.</summary>
    public Entry? TrySelectByStandIn(int size, CancellationToken cancellation)
    {
        iterate.UseStandIn();
        Begin();
        if (!Settle(size, OnStandIn, cancellation))
        {
            return null;
        }

        _lambda = iterate.LeaveStandIn(_lambda);
        _needsExactHessian = false;
        return Finish(size, AfterStandIn, cancellation);
    }

    private void Begin()
    {
        _everActive.Clear();
        _lambda = iterate.LambdaMax;
        _stepsLeft = MostSteps;
        _needsExactHessian = iterate.Set.Tasks is { Calibrates: true, Count: <= FewTasks };
    }

    private Entry? Finish(int size, Pace pace, CancellationToken cancellation)
    {
        while (Settle(size, pace, cancellation))
        {
            var fit = iterate.Certify(_lambda);
            if (iterate.LargestNorm <= _lambda * (1 + (1.5 * Tolerance)))
            {
                return fit.Support.Length == size ? new Entry(fit, DoubtfulFrom(size)) : null;
            }
        }

        return null;
    }

    /// <summary>Steps from the last scan to an entry within the working set. Returns whether it got there.</summary>
    private bool Settle(int size, Pace pace, CancellationToken cancellation)
    {
        var path = iterate.Path;
        var lowest = 0.0;
        var previousBreach = 0.0;
        var hasScan = true;
        while (_stepsLeft-- > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (hasScan)
            {
                var room = Math.Max(size + Math.Max(10, size / 3), _everActive.Count + 8) + pace.ExtraWords;
                lowest = Math.Max(Reach * iterate.Refill(room, CollectionsMarshal.AsSpan(_everActive)), _lambda / 3);
                iterate.Derivatives.UpdateWithHessian(_needsExactHessian);
            }
            else
            {
                iterate.Derivatives.UpdateScores();
            }

            var breach = iterate.Derivatives.Breach(_lambda);
            if (!hasScan)
            {
                if (breach <= pace.Tolerance)
                {
                    return true;
                }

                RenewHessian(breach, previousBreach);
            }

            // The breach falls by about the same factor in every step.
            var nextBreach = hasScan ? breach : breach * breach / previousBreach;
            previousBreach = breach;
            var end = FollowModel(lowest, size);
            if (end == PathEnd.Breakdown || !(path.End > 0) || 1 / path.End < iterate.LambdaMax * PathSearch.LowestShare)
            {
                return false;
            }

            _lambda = 1 / path.End;
            iterate.Move(path.Weights);
            hasScan = RememberNewWords() > pace.NewWordsWithoutScan || end != PathEnd.Entry;
            if (hasScan)
            {
                iterate.ScanPool();
            }
            else if (nextBreach <= pace.Tolerance / 2)
            {
                // Measuring it would take a pass over the tasks, and the certificate measures it anyway.
                return true;
            }
        }

        return false;
    }

    private void RenewHessian(double breach, double previousBreach)
    {
        // Slow convergence shows that the cheap Hessian is poor here, and with it the model's view of the path.
        var isSlow = !_needsExactHessian && breach > SlowestRate * previousBreach;
        _needsExactHessian |= isSlow;
        if (isSlow || !(breach < Derivatives.CorrectionServesBelow))
        {
            iterate.Derivatives.UpdateWithHessian(_needsExactHessian);
        }
        else
        {
            iterate.Derivatives.CorrectHessian();
        }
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

    private double? DoubtfulFrom(int size)
    {
        var fullSince = 1 / iterate.Path.FullSince;
        return IsFirstEntry(size) ? null : Math.Max(fullSince, 1 / iterate.Path.FullSince);
    }

    // A word that no step met may have left while the support was full. It would still be close to lambda now, and the
    // model must then be asked again with it.
    private bool IsFirstEntry(int size)
    {
        var path = iterate.Path;
        if (path.HadCloseCall || !iterate.ScanShowsAbove(_lambda * Math.Max(0, path.FullSince / path.End)))
        {
            return !path.HadCloseCall;
        }

        iterate.Refill(iterate.Set.Count + 8, CollectionsMarshal.AsSpan(_everActive));
        iterate.Derivatives.UpdateWithHessian(_needsExactHessian);
        return FollowModel(_lambda / 2, size) == PathEnd.Entry && !path.HadCloseCall && Math.Abs((path.End * _lambda) - 1) < 1e-4;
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

    /// <param name="Tolerance">The breach at which the steps end.</param>
    /// <param name="ExtraWords">How many words the working set has beyond its usual size.</param>
    /// <param name="NewWordsWithoutScan">If more words than this enter in one step, the pool is scanned again.</param>
    private sealed record Pace(double Tolerance, int ExtraWords, int NewWordsWithoutScan);
}
