using System.Globalization;
using NeuroBasis.Data;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Shows how a fit is getting on, and explains once why it is slow if it is.</summary>
/// <param name="progress">Receives the updates.</param>
/// <param name="warn">Receives the explanation.</param>
/// <param name="tolerance">The gap that a fit must reach.</param>
/// <param name="isSearch">Whether there are many fits, whose share says more than one fit's gap.</param>
/// <param name="clock">The source of time.</param>
internal sealed class FitProgress(
    IProgress<ProgressUpdate> progress, Action<string> warn, double tolerance, bool isSearch, TimeProvider clock)
{
    private static readonly TimeSpan Slow = TimeSpan.FromSeconds(10);

    private readonly long _start = clock.GetTimestamp();
    private double _share;
    private long _iterations;
    private bool _hasExplained;

    /// <summary>Takes the share of the fits that is done.</summary>
    public IProgress<double> Shares => new Relay(ShowShare);

    /// <summary>Takes the gap at every iteration of a fit.</summary>
    public IProgress<double> Gaps => new Relay(ShowGap);

    private void ShowShare(double share)
    {
        _share = share;
        progress.Report(new ProgressUpdate(isSearch ? "Cross-validating" : "Fitting", (long)(100 * share), 100));
    }

    private void ShowGap(double gap)
    {
        _iterations++;
        if (isSearch)
        {
            ShowShare(_share);
        }
        else
        {
            var step = string.Create(CultureInfo.InvariantCulture, $"Fitting, with a gap of {gap:0e0}. Iterations");
            progress.Report(new ProgressUpdate(step, _iterations, 0));
        }

        if (!_hasExplained && clock.GetElapsedTime(_start) >= Slow)
        {
            _hasExplained = true;
            warn(
                string.Create(CultureInfo.InvariantCulture, $"This may take minutes. A fit ends at a gap of {tolerance:0e0}, ") +
                "which takes thousands of iterations where lambda is so small that tasks are fitted almost exactly. " +
                "A larger --lambda, --select or the l12 penalty is quicker. Ctrl+C stops it.");
        }
    }

    // Unlike Progress<T>, this calls on the fit's own thread, so updates keep their order.
    private sealed class Relay(Action<double> show) : IProgress<double>
    {
        public void Report(double value) => show(value);
    }
}
