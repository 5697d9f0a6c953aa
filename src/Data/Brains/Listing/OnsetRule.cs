using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>Finds events that are not in the order of time. The images could then follow either the rows or the onsets.</summary>
internal static class OnsetRule
{
    /// <summary>Onsets that start again after at least so many events mark a new run.</summary>
    private const int FewestEventsInRun = 5;

    public static void Apply(ImageList list)
    {
        var runs = list.Images.Where(image => image.Label.Onset is not null).GroupBy(image =>
            (image.Named.Labels.File, RunOf(image), image.Label.Session, image.Label.Run));
        foreach (var run in runs)
        {
            var labels = run.Select(image => image.Label).ToList();
            var shown = labels.FindAll(label => label.IsStimulus && EventNames.KindOf(label.Stimulus) == EventKind.None);
            var restarts = shown.Zip(shown.Skip(1)).Count(pair => pair.Second.Onset < pair.First.Onset);
            if (restarts == 0)
            {
                continue;
            }

            var isSorted = IsGroupedBy(shown, label => label.Stimulus) || IsGroupedBy(shown, label => label.TrialType ?? "");
            if (!isSorted && shown.Count >= FewestEventsInRun * (restarts + 1))
            {
                list.Warn(
                    $"the onsets in {Path.GetFileName(run.Key.File)} go back {restarts} times, as at the start of a run. " +
                    "The rows were taken in their own order; a column 'run' says so explicitly.");
                continue;
            }

            foreach (var (image, label) in run.Zip(labels.OrderBy(label => label.Onset)))
            {
                image.Label = label;
            }

            list.Doubt(
                $"The onsets in {run.Key.File} are out of order, so the images could follow either the rows or the time. " +
                "If they follow the time, as the table of images proposes, sort the rows by onset. If they follow the rows, " +
                "remove the column 'onset'.");
        }
    }

    private static string? RunOf(FoundImage image) =>
        image.File.Run ?? (image.Named.Images.Count > 1 ? image.File.Path : NameParts.RunOf(image.File.Path));

    /// <summary>Whether the rows of each value stand together, or the values ascend, as after sorting.</summary>
    private static bool IsGroupedBy(List<Label> labels, Func<Label, string> column)
    {
        var values = labels.ConvertAll(label => Names.Key(column(label)));
        var stretches = 1 + values.Zip(values.Skip(1)).Count(pair => pair.First != pair.Second);
        if (stretches == 1 || stretches != values.Distinct().Count())
        {
            return false;
        }

        return stretches < values.Count || values.SequenceEqual(values.Order(StringComparer.Ordinal));
    }
}
