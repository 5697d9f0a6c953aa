using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Runs;

/// <summary>
/// Finds stimuli that are nested in runs. A block is a set of stimuli that were shown in the same runs: they share those
/// runs' offsets, so only within a block may a permutation exchange them.
/// </summary>
internal static class RunDesign
{
    /// <summary>Where most blocks are smaller, the stimuli were dealt out anew for each repetition.</summary>
    private const int SmallestUsualBlock = 4;

    /// <summary>In a crossed design, a stimulus is on average in more than this share of the runs.</summary>
    private const double CrossedShare = 0.6;

    /// <summary>
    /// One participant's block for each stimulus. Null if the runs are unknown, or stimuli are not nested in them.
    /// </summary>
    public static int[]? Blocks(IReadOnlyList<Trial> trials, IReadOnlyList<string> stimuli)
    {
        if (trials[0].Run is null)
        {
            return null;
        }

        var numbers = trials.Select(trial => trial.Run!).Distinct().Index().ToDictionary(run => run.Item, run => run.Index);
        var shown = trials.ToLookup(trial => trial.Stimulus, trial => numbers[trial.Run!], Names.Comparer);
        var runsOf = stimuli.Select(stimulus => shown[stimulus].ToHashSet()).ToList();
        var exact = Numbered(runsOf.Select(runs => string.Join(',', runs.Order())));
        var groups = exact.Index().GroupBy(stimulus => stimulus.Item)
            .Select(group => new Group(group.Key, group.Count(), runsOf[group.First().Index]))
            .ToList();
        if (IsCrossed(groups, stimuli.Count))
        {
            return null;
        }

        var hostOf = Hosts(groups);
        var blocks = Numbered(exact.Select(group => hostOf[group]));

        // Stimuli that were dealt out anew can still keep to separate sets of runs, such as sessions.
        blocks = MostAreIn(blocks, SmallestUsualBlock) ? blocks : Connected(runsOf, numbers.Count);
        return blocks.Distinct().Count() > 1 && MostAreIn(blocks, 2) ? blocks : null;
    }

    /// <summary>
    /// The blocks that hold for every participant. Null if too few stimuli would have another to be exchanged with.
    /// </summary>
    public static int[]? Common(IReadOnlyList<int[]> designs)
    {
        var blocks = Numbered(designs[0].Select((_, stimulus) => string.Join(',', designs.Select(design => design[stimulus]))));
        return MostAreIn(blocks, 2) ? blocks : null;
    }

    private static bool MostAreIn(int[] blocks, int size) =>
        2 * blocks.CountBy(block => block).Where(block => block.Value >= size).Sum(block => block.Value) >= blocks.Length;

    private static int[] Numbered<T>(IEnumerable<T> keys)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        return [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
    }

    /// <summary>Whether every stimulus was meant for every run, and no sizeable group lacks the same ones.</summary>
    private static bool IsCrossed(List<Group> groups, int stimuli)
    {
        var runs = groups.SelectMany(group => group.Runs).Distinct().Count();
        return groups.Sum(group => (double)group.Size * group.Runs.Count) > CrossedShare * stimuli * runs
            && groups.TrueForAll(group => group.Runs.Count == runs || group.Size <= Math.Max(SmallestUsualBlock, stimuli / 6));
    }

    /// <summary>Stimuli that merely lack a few trials join the larger group whose runs include theirs.</summary>
    private static int[] Hosts(List<Group> groups)
    {
        var hosts = new List<Group>();
        var hostOf = new int[groups.Count];
        foreach (var group in groups.OrderByDescending(group => group.Runs.Count))
        {
            var host = hosts.Where(group.LacksTrialsOf).MinBy(other => (other.Runs.Count, -other.Size));
            hostOf[group.Number] = (host ?? group).Number;
            if (host is null)
            {
                hosts.Add(group);
            }
        }

        return hostOf;
    }

    /// <summary>Stimuli share a block if a chain of shared runs leads from one to the other.</summary>
    private static int[] Connected(List<HashSet<int>> runsOf, int runCount)
    {
        var sets = new DisjointSets(runCount);
        foreach (var runs in runsOf)
        {
            foreach (var run in runs)
            {
                sets.Join(run, runs.First());
            }
        }

        return Numbered(runsOf.Select(runs => sets.Root(runs.First())));
    }

    /// <summary>The stimuli that were shown in exactly the same runs.</summary>
    private sealed record Group(int Number, int Size, HashSet<int> Runs)
    {
        // Any one or two stimuli may lack trials by accident; more, only if they are few and lack few.
        public bool LacksTrialsOf(Group host) => Size < host.Size && Runs.IsSubsetOf(host.Runs)
            && (Size <= 2 || (4 * Size <= host.Size && 3 * (host.Runs.Count - Runs.Count) <= host.Runs.Count));
    }
}
