using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Sums up a study's tables for the terminal.</summary>
internal static class InspectionText
{
    private const int MostNames = 12;
    private const int MostLeftOut = 4;

    public static IEnumerable<string> Lines(StudyTables tables) =>
        tables.Participants.SelectMany(Lines).Concat(GroupLines(tables.Stimuli));

    private static IEnumerable<string> Lines(ParticipantRows person)
    {
        var counts = ImageCounts.Of(person.Name, person.Rows);
        var runs = counts.Runs == 0 ? "runs not known" : Counted(counts.Runs, "run");
        var images = Counted(person.Rows.Count, "image");
        yield return $"{person.Name}: {counts.Used} of {images} used, {Stimuli(counts.Stimuli)}, {runs}";

        var presentations = person.Rows.Where(row => row.IsUsed).CountBy(row => row.Stimulus, Names.Comparer);
        var byCount = presentations.GroupBy(stimulus => stimulus.Value, stimulus => stimulus.Key);
        foreach (var alike in byCount.OrderByDescending(stimuli => stimuli.Key))
        {
            var names = Names.List(alike.Order(StringComparer.OrdinalIgnoreCase), atMost: MostNames);
            yield return $"  {Stimuli(alike.Count())} with {Counted(alike.Key, "presentation")}: {names}";
        }

        // The label tells what was left out, unless a used image has it too.
        var usedLabels = person.Rows.Where(row => row.IsUsed).Select(row => row.Label).Append("").ToHashSet();
        var files = person.Rows.Select(row => row.File).OfType<string>().Distinct().ToList();
        var shortNames = files.Zip(NameParts.ShortNames(files)).ToDictionary();
        var hasUsedImages = person.Rows.Where(row => row.IsUsed).Select(row => row.File).ToHashSet();
        string Example(ImageRow row)
        {
            if (!usedLabels.Contains(row.Label))
            {
                return Names.Quote(Names.Clean(row.Label));
            }

            var file = row.File is null ? "image" : shortNames[row.File];
            return hasUsedImages.Contains(row.File) ? $"{file} #{row.Volume}" : file;
        }

        foreach (var rows in person.Rows.Where(row => !row.IsUsed).GroupBy(row => row.Reason))
        {
            var examples = Names.List(rows.Select(Example).Distinct(), example => example, MostLeftOut);
            yield return $"  {rows.Count()} left out ({rows.Key}): {examples}";
        }
    }

    private static IEnumerable<string> GroupLines(StimulusList stimuli)
    {
        var names = stimuli.All.Select(stimulus => Names.Key(stimulus.Name)).ToList();
        if (stimuli.Groups(names) is { } groups)
        {
            yield return $"The {Stimuli(names.Count)} form {Counted(Partition.Count(groups), "group")}, which no split parts.";
        }
    }

    private static string Stimuli(int count) => count == 1 ? "1 stimulus" : $"{count} stimuli";

    private static string Counted(int count, string thing) => count == 1 ? $"1 {thing}" : $"{count} {thing}s";
}
