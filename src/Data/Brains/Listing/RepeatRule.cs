using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>
/// Repeats of a stimulus differ by run, session or trial alone. Files that differ in their statistic, their processing or
/// their level of analysis are not averaged.
/// </summary>
internal static class RepeatRule
{
    private const string Remedy = "They are no repeats of each other. Give a pattern that chooses the responses.";

    public static void Apply(ImageList list)
    {
        var kinds = list.Used.Select(image => image.File).DistinctBy(file => file.Path)
            .ToDictionary(file => file.Path, FileKind.Of);
        if (kinds.Count < 2)
        {
            return;
        }

        FileKind KindOf(FoundImage image) => kinds[image.File.Path];
        if (LeaveOutOthers(list, image => KindOf(image).Statistic, Reasons.OtherStatistic) is { } statistics)
        {
            if (statistics.Kept.File.Path.Contains("_stat-effect", StringComparison.Ordinal))
            {
                var other = Path.GetFileName(statistics.Other.File.Path);
                list.Warn($"only the stat-effect maps are used, and not {other} and its like.");
            }
            else
            {
                list.Doubt($"{statistics} hold different statistics of the same stimuli. {Remedy}");
            }
        }

        if (LeaveOutOthers(list, image => KindOf(image).Processing, Reasons.OtherKind) is { } versions)
        {
            list.Doubt($"{versions} show the same stimuli, but differ in more than their run, session or trial. {Remedy}");
        }

        if (LeaveOutSummaries(list, KindOf) is { } levels)
        {
            list.Doubt($"{levels} show the same stimuli, and the second may be the mean over runs or sessions. {Remedy}");
        }

        if (Conflicts(list, image => KindOf(image).OtherWords).FirstOrDefault() is { } unlike)
        {
            list.Warn(
                $"{Path.GetFileName(unlike.Kept.File.Path)} and {Path.GetFileName(unlike.Other.File.Path)} are averaged as " +
                "repeats, although their names differ in more than a run, session or trial.");
        }

        var numbered = Conflicts(list, image => image.Named.Labels.AreFileNames ? Names.Key(image.Label.Written) : "");
        if (list.Source.Exemplars is null && numbered.FirstOrDefault() is { } twins)
        {
            list.Warn(
                $"files such as {Path.GetFileName(twins.Kept.File.Path)} and {Path.GetFileName(twins.Other.File.Path)} were " +
                "taken as trials of one stimulus. --exemplars merge says so explicitly, and --exemplars separate parts them.");
        }
    }

    private static List<List<FoundImage>> Repeats(ImageList list) =>
        [.. list.Used.GroupBy(image => image.Label.Stimulus, Names.Comparer).Select(images => images.ToList())];

    /// <summary>The images that differ in some respect from the plainest image of their stimulus.</summary>
    private static IEnumerable<Conflict> Conflicts(ImageList list, Func<FoundImage, string> respect)
    {
        foreach (var images in Repeats(list))
        {
            var kept = images.MinBy(image => respect(image).Length)!;
            foreach (var other in images.Where(image => respect(image) != respect(kept)))
            {
                yield return new Conflict(kept, other);
            }
        }
    }

    private static Conflict? LeaveOutOthers(ImageList list, Func<FoundImage, string> respect, string reason) =>
        LeaveOut([.. Conflicts(list, respect)], reason);

    /// <summary>A file without a run sums up the files of its session, or of all sessions, that have one.</summary>
    private static Conflict? LeaveOutSummaries(ImageList list, Func<FoundImage, FileKind> kindOf)
    {
        var conflicts = new List<Conflict>();
        foreach (var images in Repeats(list).SelectMany(images => images.GroupBy(image => kindOf(image).Task)))
        {
            var anyPart = images.FirstOrDefault(image => (kindOf(image).Session ?? kindOf(image).Run) is not null);
            var runs = images.Where(image => kindOf(image).Run is not null).ToLookup(image => kindOf(image).Session);
            foreach (var image in images.Where(image => kindOf(image).Run is null))
            {
                var part = kindOf(image).Session is { } session ? runs[session].FirstOrDefault() : anyPart;
                if (part is not null)
                {
                    conflicts.Add(new Conflict(part, image));
                }
            }
        }

        return LeaveOut(conflicts, Reasons.Summary);
    }

    private static Conflict? LeaveOut(List<Conflict> conflicts, string reason)
    {
        conflicts.ForEach(conflict => conflict.Other.Reason = reason);
        return conflicts.FirstOrDefault();
    }

    private sealed record Conflict(FoundImage Kept, FoundImage Other)
    {
        public override string ToString() => $"{Kept.File.Path} and {Other.File.Path}";
    }
}
