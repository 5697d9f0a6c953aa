using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>A study's table of images in a few numbers, for its report.</summary>
/// <param name="Participants">In the study's order.</param>
internal sealed record ImageSummary(IReadOnlyList<ImageCounts> Participants);

/// <summary>What became of one participant's images.</summary>
/// <param name="Participant">The name.</param>
/// <param name="Runs">The runs of the used images. Zero if the runs are not known.</param>
/// <param name="Stimuli">The stimuli that the used images show.</param>
/// <param name="FewestPresentations">Of any of these stimuli.</param>
/// <param name="MostPresentations">Of any of these stimuli.</param>
/// <param name="Used">The number of images that are used.</param>
/// <param name="LeftOut">The number of the others, by reason. A file that was not opened counts as one image.</param>
internal sealed record ImageCounts(
    string Participant, int Runs, int Stimuli, int FewestPresentations, int MostPresentations, int Used,
    IReadOnlyDictionary<string, int> LeftOut)
{
    public static ImageCounts Of(string participant, IReadOnlyList<ImageRow> rows)
    {
        var used = rows.Where(row => row.IsUsed).ToList();
        var presentations = used.CountBy(row => row.Stimulus, Names.Comparer).Select(stimulus => stimulus.Value).ToList();
        return new ImageCounts(
            participant,
            Runs: used.Select(row => row.Run).OfType<string>().Distinct().Count(),
            Stimuli: presentations.Count,
            FewestPresentations: presentations.DefaultIfEmpty().Min(),
            MostPresentations: presentations.DefaultIfEmpty().Max(),
            used.Count,
            rows.Select(row => row.Reason).OfType<string>().CountBy(reason => reason).ToDictionary());
    }
}
