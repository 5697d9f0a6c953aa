using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Finds the rows of an events table that have no image, such as fixations and button presses.</summary>
internal static partial class SpareRows
{
    private const int MostKinds = 8;
    private const string Unnamed = "n/a";

    /// <summary>
    /// The table less whole kinds of row, so that this many are left. Null unless there is exactly one way to do that. Only
    /// rows without a name, events that sound like no stimulus, and the single most frequent event are considered.
    /// </summary>
    public static Labels? Remove(Labels table, int count, ResponseSource source)
    {
        if (table.Rows.Count <= count)
        {
            return null;
        }

        var rest = table.Where(row => !source.IgnoredEvents.Matches(row));
        if (rest.Rows.Count < table.Rows.Count && rest.Rows.Count >= count)
        {
            return rest.Rows.Count == count ? rest : Remove(rest, count, source);
        }

        var kinds = table.Rows.Select(KindOf(table)).ToList();
        var sizes = kinds.OfType<string>().CountBy(kind => kind).ToList();
        var ways = Enumerable.Range(1, sizes.Count <= MostKinds ? (1 << sizes.Count) - 1 : 0)
            .Select(subset => sizes.Where((_, kind) => ((subset >> kind) & 1) == 1).ToList())
            .Where(removed => table.Rows.Count - removed.Sum(kind => kind.Value) == count);
        if (ways.Take(2).ToList() is not [var way])
        {
            return null;
        }

        var spare = way.Select(kind => kind.Key).ToHashSet<string?>();
        if (!spare.SetEquals([Unnamed]))
        {
            source.Options.Warn?.Invoke(
                $"the events have more rows than there are images, and fit without the rows {Names.List(spare!)}. " +
                "Those were taken to have no image; --ignore-events says so explicitly.");
        }

        return table with { Rows = [.. table.Rows.Where((_, row) => !spare.Contains(kinds[row]))] };
    }

    private static Func<Label, string?> KindOf(Labels table)
    {
        var counts = table.Rows.Where(row => row.IsStimulus)
            .CountBy(row => Names.Key(row.Stimulus)).OrderByDescending(name => name.Value);
        var frequent = counts.Take(2).ToList() is [var most, var next] && most.Value >= 2 * next.Value ? most.Key : null;
        return row => row.TrialType is { } type && NoStimulus().IsMatch(type) ? Names.Key(type)
            : !row.IsStimulus ? Unnamed
            : NoStimulus().IsMatch(row.Stimulus) || Names.Key(row.Stimulus) == frequent ? Names.Key(row.Stimulus)
            : null;
    }

    [GeneratedRegex(
        "^(fix|fixation|rest|null|blank|baseline|iti|isi|cue|resp|response|button|buttonpress|keypress|feedback|instructions?" +
        "|catch|probe|question|dummy)([_ -].*)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoStimulus();
}
