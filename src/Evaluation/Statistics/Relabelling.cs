using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>The random relabelling of a permutation test, which keeps all that does not depend on the labels.</summary>
internal static class Relabelling
{
    /// <summary>
    /// For each stimulus, the one whose features it gets. Units trade features as wholes, since their members are alike with or
    /// without any meaning. Where stimuli are nested in runs, a unit trades only with those that were shown in the same runs.
    /// </summary>
    public static int[] Draw(IReadOnlyList<int> units, int[]? runBlocks, FormattableString key)
    {
        var members = Partition.Members(units);
        if (runBlocks is not null)
        {
            members = Array.ConvertAll(members, unit => unit.OrderBy(stimulus => runBlocks[stimulus]).ToArray());
        }

        var labels = new int[units.Count];
        foreach (var traders in Draws.Shuffle(members.Length, key).GroupBy(unit => RunsOf(members[unit], runBlocks)))
        {
            foreach (var (taker, giver) in traders.Order().Zip(traders))
            {
                // A unit that is larger than its giver uses the giver's rows in turn.
                foreach (var (place, stimulus) in members[taker].Index())
                {
                    labels[stimulus] = members[giver][place % members[giver].Length];
                }
            }
        }

        return labels;
    }

    private static string RunsOf(int[] unit, int[]? runBlocks) =>
        runBlocks is null ? "" : string.Join(' ', unit.Select(stimulus => runBlocks[stimulus]));
}
