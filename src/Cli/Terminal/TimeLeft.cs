using NeuroBasis.Data;

namespace NeuroBasis.Cli.Terminal;

/// <summary>Estimates from the pace so far: for the whole run where its share is known, and otherwise for the step.</summary>
internal sealed class TimeLeft
{
    private const double LeastSeconds = 0.5;

    private (ProgressUpdate Update, double Seconds) _stepStart;
    private (double Share, double Seconds)? _runStart;
    private double _firstShareSeconds;
    private long _lastDone;
    private double _lastShare;

    /// <summary>Takes in every update, and returns the seconds left if they can be told yet.</summary>
    public double? After(ProgressUpdate update, double seconds)
    {
        if (update.Step != _stepStart.Update.Step || update.Done < _lastDone)
        {
            _stepStart = (update, seconds);
        }

        _lastDone = update.Done;
        return update.WholeShare is { } share
            ? InRun(share, seconds)
            : Extrapolate(update.Done - _stepStart.Update.Done, seconds - _stepStart.Seconds, update.Total - update.Done);
    }

    private static double? Extrapolate(double done, double seconds, double rest) =>
        done > 0 && seconds >= LeastSeconds && rest > 0 ? seconds / done * rest : null;

    private double? InRun(double share, double seconds)
    {
        if (_runStart is null || share < _lastShare / 2)
        {
            _firstShareSeconds = seconds;
        }

        // What an earlier process stored passes in the first moments, and must stay out of the pace.
        if (seconds - _firstShareSeconds < 1)
        {
            _runStart = (share, seconds);
        }

        _lastShare = share;
        return Extrapolate(share - _runStart!.Value.Share, seconds - _runStart.Value.Seconds, 1 - share);
    }
}
