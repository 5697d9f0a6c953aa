using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Runs;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class RunDesignTests
{
    private static readonly string[] Stimuli = [.. Enumerable.Range(0, 60).Select(stimulus => $"s{stimulus}")];
    private static readonly int[] Thirds = [.. Enumerable.Range(0, 60).Select(stimulus => stimulus / 20)];

    [Fact]
    public void Stimuli_that_keep_to_the_same_runs_are_blocks() =>
        Assert.Equal(Thirds, Blocks(4, (stimulus, _) => stimulus / 20));

    [Fact]
    public void A_few_missing_trials_leave_the_blocks_as_they_are() =>
        Assert.Equal(Thirds, Blocks(4, (stimulus, round) => ((stimulus * 7) + round) % 29 == 0 ? null : stimulus / 20));

    [Theory]
    [InlineData(4, 0)]
    [InlineData(4, 0.05)]
    [InlineData(12, 0.1)]
    [InlineData(12, 0.3)]
    public void A_crossed_design_is_not_nested_though_it_lacks_trials(int runs, double missing)
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 20), _ => Assert.Null(Blocks(runs, (_, _) => random.NextDouble() < missing ? null : 0)));
    }

    [Fact]
    public void Stimuli_that_are_dealt_out_anew_in_each_repetition_are_not_nested()
    {
        var random = new Random(1);
        Assert.Null(Blocks(6, (_, _) => random.Next(5)));
    }

    [Fact]
    public void Dealing_them_out_within_separate_sets_of_runs_leaves_those_sets_as_blocks()
    {
        var random = new Random(1);
        Assert.Equal(Thirds, Blocks(6, (stimulus, _) => (stimulus / 20 * 3) + random.Next(3)));
    }

    [Fact]
    public void Stimuli_in_every_run_do_not_hide_the_nesting_of_the_others()
    {
        Trial[] trials =
        [
            .. from stimulus in Enumerable.Range(0, Stimuli.Length)
               from run in Enumerable.Range(1, 2)
               where Thirds[stimulus] == 0 || Thirds[stimulus] == run
               select new Trial(0, 0, Stimuli[stimulus], $"{run}", null),
        ];

        Assert.Equal(Thirds, RunDesign.Blocks(trials, Stimuli));
    }

    [Fact]
    public void Participants_blocks_are_intersected_unless_nothing_would_be_left_to_exchange()
    {
        Assert.Equal([0, 0, 1, 1, 2, 2], RunDesign.Common([[0, 0, 0, 0, 1, 1], [0, 0, 1, 1, 1, 1]])!);
        Assert.Null(RunDesign.Common([[0, 0, 1, 1, 2, 2], [0, 1, 1, 2, 2, 0]]));
    }

    /// <summary>Each round has its own runs. A null run is a missing trial.</summary>
    private static int[]? Blocks(int rounds, Func<int, int, int?> runOf) => RunDesign.Blocks(
        [
            .. from round in Enumerable.Range(0, rounds)
               from stimulus in Enumerable.Range(0, Stimuli.Length)
               let run = runOf(stimulus, round)
               where run is not null
               select new Trial(0, 0, Stimuli[stimulus], $"{round}/{run}", null),
        ],
        Stimuli);
}
