using NeuroBasis.Data.Loading;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The run's table of images in a few numbers: what was read, and what was left out.</summary>
internal static class ImageSection
{
    private const string Title = "What was read";

    public static Section Of(StudyAnalysis study)
    {
        if (study.Summary.Images is not { Participants.Count: > 0 } images)
        {
            return new Section(Title, []);
        }

        var table = new ReportTable(
            "images",
            "Each participant's images. images.csv lists every one, and can be corrected and given back with --images.",
            ["Participant", "Runs", "Stimuli", "Presentations", "Images used", "Left out"],
            [.. images.Participants.Select(Line)]);
        string[] files = [StudyTables.ImagesFile, StudyTables.StimuliFile];
        return new Section(Title, [table.WithoutEmptyColumns(), new Links([.. files.Select(file => new Link(file, file))])]);
    }

    private static Cell[] Line(ImageCounts counts) =>
    [
        counts.Participant,
        counts.Runs == 0 ? "" : Cell.Count(counts.Runs),
        Cell.Count(counts.Stimuli),
        Format.Range([counts.FewestPresentations, counts.MostPresentations]),
        Cell.Count(counts.Used),
        string.Join("; ", counts.LeftOut.Select(reason => $"{Format.Count(reason.Value)}: {reason.Key}")),
    ];
}
