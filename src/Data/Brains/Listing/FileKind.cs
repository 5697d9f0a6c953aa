using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>What a file's name and its layout say of its images, apart from the stimuli that they show.</summary>
/// <param name="Statistic">Words such as "tstat" or "variance". Empty for effects.</param>
/// <param name="Processing">The format, and words such as "space-T1w" or "smoothed".</param>
/// <param name="OtherWords">The name without its numbers, runs and sessions.</param>
/// <param name="Task">The BIDS task, if any.</param>
/// <param name="Session">The session's number, if the path has one.</param>
/// <param name="Run">The run's number, if the path has one.</param>
internal sealed partial record FileKind(
    string Statistic, string Processing, string OtherWords, string Task, double? Session, double? Run)
{
    public static FileKind Of(ImageFile file)
    {
        // The folder counts too, as in smoothed/beta_0001.nii.
        var folder = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file.Path)));
        var stem = $"{folder}_{ByteInput.Stem(file.Path)}".ToLowerInvariant();
        var processing = ProcessingWord().Matches(stem).Select(word => word.Value)
            .Concat(Description().Matches(Twins.Stem(stem)).Select(entity => Number().Replace(entity.Value, "")))
            .Append(file.Level)
            .Append(HasUnzippedCopy(file.Path) ? "gzipped copy" : null);
        var (session, run) = NameParts.SessionAndRun(file.Path);
        return new FileKind(
            string.Join(' ', NameParts.OtherStatistics(stem)),
            string.Join(' ', processing.OfType<string>()),
            file.Level is null ? Number().Replace(NameParts.WithoutRuns(RepeatEntity().Replace(stem, "")), "") : "",
            TaskEntity().Match(stem).Value,
            session,
            run);
    }

    private static bool HasUnzippedCopy(string path) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) && File.Exists(path[..^".gz".Length]);

    [GeneratedRegex(
        "(?<![a-z])((space|res|den|echo|rec|hemi|model|roi|smooth|smoothing|fwhm)-[a-z0-9]+" +
        "|((un)?smooth(ed)?|fwhm)[0-9]*(mm)?|[0-9]+mm|mni|native|normali[sz]ed|resampled|denoised|masked|copy|old|backup" +
        "|mean|avg|average|lh|rh)(?![a-z])")]
    private static partial Regex ProcessingWord();

    [GeneratedRegex("(?<![a-z])desc-[a-z0-9]+")]
    private static partial Regex Description();

    [GeneratedRegex("(?<![a-z])(ses|run|dir|acq)-[a-z0-9]+")]
    private static partial Regex RepeatEntity();

    [GeneratedRegex("(?<![a-z])task-[a-z0-9]+")]
    private static partial Regex TaskEntity();

    [GeneratedRegex("[0-9_. -]+")]
    private static partial Regex Number();
}
