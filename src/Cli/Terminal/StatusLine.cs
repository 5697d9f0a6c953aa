using NeuroBasis.Data;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Terminal;

/// <summary>Standard error: messages, and progress as one redrawn bar on a terminal or as sparse plain lines in a log.</summary>
/// <param name="error">Where everything goes.</param>
/// <param name="terminalWidth">Gives the terminal's current width. Null for a log.</param>
/// <param name="clock">The source of time.</param>
internal sealed class StatusLine(TextWriter error, Func<int>? terminalWidth, TimeProvider clock)
    : IProgress<ProgressUpdate>, IDisposable
{
    private const int BarWidth = 20;

    private readonly Lock _gate = new();
    private readonly long _start = clock.GetTimestamp();
    private readonly TimeLeft _timeLeft = new();
    private TimeSpan? _lastShown;
    private int _drawn;

    public static StatusLine OnStandardError()
    {
        var isTerminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new StatusLine(Console.Error, isTerminal ? () => Console.WindowWidth : null, TimeProvider.System);
    }

    public void Report(ProgressUpdate value)
    {
        lock (_gate)
        {
            var now = clock.GetElapsedTime(_start);
            var secondsLeft = _timeLeft.After(value, now.TotalSeconds);
            if (now - _lastShown < Pause(now))
            {
                return;
            }

            _lastShown = now;
            var (step, figures) = (SafeText.Printable(value.Step), Figures(value, secondsLeft));
            if (terminalWidth is null)
            {
                Write($"{step}: {figures}{error.NewLine}");
            }
            else
            {
                Draw(step, value, figures, terminalWidth() is > 0 and var width ? width : 80);
            }
        }
    }

    public void WriteLine(string text)
    {
        lock (_gate)
        {
            Clear();
            Write(SafeText.Printable(text, keepLineBreaks: true) + error.NewLine);
        }
    }

    /// <summary>Takes the bar off the screen.</summary>
    public void Clear()
    {
        lock (_gate)
        {
            if (_drawn > 0)
            {
                Write($"\r{new string(' ', _drawn)}\r");
                _drawn = 0;
            }
        }
    }

    public void Dispose() => Clear();

    private static string Spoken(double seconds) => Math.Ceiling(seconds) switch
    {
        < 60 and var whole => $"{whole:0} s",
        < 3600 and var whole => $"{(int)whole / 60} min {whole % 60:00} s",
        var whole => $"{(long)whole / 3600} h {(long)whole / 60 % 60:00} min",
    };

    private static string Figures(ProgressUpdate update, double? secondsLeft)
    {
        var done = update.Total > 0 ? $"{update.Done:N0} of {update.Total:N0}" : $"{update.Done:N0}";
        var share = update.Total > 0 ? $" ({100 * update.Done / update.Total}%)" : "";
        return secondsLeft is not { } seconds ? done + share
            : update.WholeShare is null ? $"{done}{share}, {Spoken(seconds)} left"
            : $"{done}, {Spoken(seconds)} left in all";
    }

    private void Write(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (IOException)
        {
            // A log on a full disk, or a terminal that has gone, is no reason to stop, and there is nowhere to say so.
        }
    }

    // A log gets a line every 5 seconds at first and every 5 minutes in the end, so that days of work stay readable.
    private TimeSpan Pause(TimeSpan now) =>
        TimeSpan.FromSeconds(terminalWidth is null ? Math.Clamp(now.TotalSeconds / 10, 5, 300) : 0.1);

    private void Draw(string step, ProgressUpdate update, string figures, int width)
    {
        var filled = update.Total > 0 ? (int)Math.Clamp(BarWidth * update.Done / update.Total, 0, BarWidth) : 0;
        var tail = update.Total > 0 ? $" [{new string('#', filled),-BarWidth}] {figures}" : $" {figures}";

        // A line that wrapped could not be drawn over.
        var line = step[..Math.Clamp(width - 1 - tail.Length, 0, step.Length)] + tail;
        line = line[..Math.Min(line.Length, width - 1)];
        Write("\r" + line.PadRight(Math.Min(_drawn, width - 1)));
        _drawn = line.Length;
    }
}
