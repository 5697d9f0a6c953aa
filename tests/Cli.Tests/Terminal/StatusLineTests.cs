using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data;

namespace NeuroBasis.Cli.Tests.Terminal;

public sealed class StatusLineTests : IDisposable
{
    private readonly StringWriter _screen = new() { NewLine = "\n" };
    private readonly SteppedClock _clock = new();

    public void Dispose() => _screen.Dispose();

    [Fact]
    public void A_terminal_gets_a_bar_whose_time_left_ignores_resumed_items()
    {
        using var status = new StatusLine(_screen, () => 80, _clock);

        status.Report(new ProgressUpdate("Selecting", 400, 1000));
        _clock.Seconds += 20;
        status.Report(new ProgressUpdate("Selecting", 500, 1000));

        Assert.Equal("Selecting [##########          ] 500 of 1,000 (50%), 1 min 40 s left", _screen.ToString().Split('\r')[^1]);
    }

    [Fact]
    public void Time_left_covers_the_whole_run_across_steps_and_ignores_what_was_stored()
    {
        using var status = new StatusLine(_screen, () => 80, _clock);

        status.Report(new ProgressUpdate("Folds", 0, 10) { WholeShare = 0 });
        status.Report(new ProgressUpdate("Permutation 1", 0, 10) { WholeShare = 0.25 });
        _clock.Seconds += 60;
        status.Report(new ProgressUpdate("Permutation 2", 5, 10) { WholeShare = 0.375 });

        Assert.EndsWith("] 5 of 10, 5 min 00 s left in all", _screen.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_bar_fits_a_narrow_terminal_and_gives_way_to_a_message()
    {
        using var status = new StatusLine(_screen, () => 30, _clock);

        status.Report(new ProgressUpdate(new string('x', 100), 1, 2));
        status.WriteLine("note \u001b[2J");

        var drawn = _screen.ToString().Split('\r');
        Assert.Equal(29, drawn[1].Length);
        Assert.Equal([new string(' ', 29), "note \\u001b[2J\n"], drawn[2..]);
    }

    [Fact]
    public void An_hour_of_short_steps_leaves_few_plain_lines_in_a_log()
    {
        using var status = new StatusLine(_screen, null, _clock);

        for (; _clock.Seconds < 3600; _clock.Seconds++)
        {
            status.Report(new ProgressUpdate($"Round {_clock.Seconds / 3}", _clock.Seconds % 3, 3));
        }

        var lines = _screen.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.InRange(lines.Length, 20, 70);
        Assert.All(lines, line => Assert.Matches(@"^Round \d+: \d of 3 \(\d+%\)(, \d+ s left)?$", line));
    }

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
