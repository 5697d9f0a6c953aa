using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>All that the layouts found in one participant's files. The rules judge it before any voxel is read.</summary>
internal sealed class ImageList
{
    private readonly List<string> _doubts = [];

    /// <param name="files">The opened files.</param>
    /// <param name="source">The options that all of them share.</param>
    public ImageList(IReadOnlyList<ImageFile> files, ResponseSource source)
    {
        Source = source;
        var named = source.Listed is null ? TrialNames.Assign(files, Doubt) : [.. files.Select(ListedNames.Assign)];
        Images = [.. named.SelectMany(file => Enumerable.Range(0, file.Images.Count).Select(at => new FoundImage(file, at)))];
    }

    public ResponseSource Source { get; }

    /// <summary>In the order of the files and their images.</summary>
    public List<FoundImage> Images { get; }

    public IEnumerable<FoundImage> Used => Images.Where(image => image.IsUsed);

    /// <summary>The questions that only the user can answer. Any of them stops a run.</summary>
    public IReadOnlyList<string> Doubts => _doubts;

    public void Doubt(string question) => _doubts.Add(question);

    public void Warn(string warning) => Source.Options.Warn?.Invoke(warning);

    /// <summary>Applies the rules. A table of images is the user's own answer to most of them.</summary>
    public void Judge()
    {
        if (Source.Listed is not null)
        {
            EventRule.Ignore(this);
            EventRule.WarnOfEvents(this);
            return;
        }

        OnsetRule.Apply(this);
        RegressorRule.Apply(this);
        SuffixRule.Apply(this);
        EventRule.Ignore(this);
        EventRule.LeaveOutEvents(this);
        EventRule.WarnOfEvents(this);
        RepeatRule.Apply(this);
    }

    /// <summary>A row for each of <see cref="Images"/>.</summary>
    public List<ImageRow> ToRows()
    {
        var hasSeveralFiles = Used.DistinctBy(image => image.File.Path).Skip(1).Any();
        var rows = new List<ImageRow>();
        foreach (var images in Images.GroupBy(image => image.File.Path))
        {
            var (file, series, labels) = images.First().Named;
            var rightHemisphere = Hemispheres.RightOf(file);

            // Of several files, each is a run, unless it holds one condition or one trial.
            var isRun = hasSeveralFiles && series.Count > 1 && !labels.AreFileNames;
            var fileRun = file.Run ?? (isRun ? file.Path : NameParts.RunOf(file.Path));
            rows.AddRange(images.Select(image => new ImageRow(
                file.Path, image.Named.VolumeOf(image.Index), image.Label.Written, Names.Clean(image.Label.Stimulus))
            {
                RightHemisphere = rightHemisphere,
                Run = labels.HaveFinalRuns ? image.Label.Run : RunOf(image, fileRun),
                Reason = image.Reason,
            }));
        }

        var lacksRuns = rows.Exists(row => row.IsUsed && row.Run is null);
        return lacksRuns ? rows.ConvertAll(row => row with { Run = null }) : rows;
    }

    private static string? RunOf(FoundImage image, string? fileRun)
    {
        string? within = null;
        if (image.File.Runs?.Count == image.Named.Images.Count)
        {
            within = image.File.Runs[image.Index];
        }
        else if ((image.Label.Session ?? image.Label.Run) is not null)
        {
            within = $"{image.Label.Session}/{image.Label.Run}";
        }

        return (fileRun ?? within) is null ? null : $"{fileRun}/{within}";
    }
}
