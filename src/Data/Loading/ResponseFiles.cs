using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>A file of responses, and the folder that the user named for it, if any.</summary>
internal sealed record FoundFile(string Path, string? Folder)
{
    /// <summary>Why it may not be one of the responses. Only the user can say.</summary>
    public string? Doubt { get; init; }
}

/// <summary>Finds the files that a path, a pattern or a folder stands for, in the order of their numbers.</summary>
/// <param name="otherInputs">Files that have another part in the run, and so are no responses of a folder.</param>
/// <param name="warn">Hears of folders that were passed over.</param>
internal sealed partial class ResponseFiles(IEnumerable<string?> otherInputs, Action<string> warn)
{
    private const int MostLevels = 4;

    private static readonly string[] TableExtensions = [".csv", ".tsv", ".parquet", ".xlsx"];

    private readonly HashSet<string> _otherInputs = [.. otherInputs.Where(File.Exists).Select(path => Path.GetFullPath(path!))];

    private readonly Dictionary<string, string> _doubts = [];
    private readonly List<(string Path, string Reason)> _passedOver = [];

    /// <summary>What matches * and ? in any part of the path. A path that exists, or has neither, stands for itself.</summary>
    public static List<string> Matching(string pattern)
    {
        if (Path.Exists(pattern) || !pattern.AsSpan().ContainsAny('*', '?'))
        {
            return [pattern];
        }

        var root = Path.GetPathRoot(pattern) ?? "";
        var found = pattern[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries)
            .Aggregate<string, IEnumerable<string>>(
                [root], (folders, part) => folders.SelectMany(folder => Entries(folder, part)));
        return Listing(pattern, () => found.InNumberOrder(path => path).ToList()) is [_, ..] paths
            ? paths
            : throw new InputException($"Nothing matches {pattern}. Check the path.");
    }

    public IEnumerable<FoundFile> Find(string entry) => Matching(entry)
        .SelectMany(path => Directory.Exists(path)
            ? InFolder(path).Select(file => new FoundFile(file, path) { Doubt = _doubts.GetValueOrDefault(file) })
            : [new FoundFile(path, Folder: null)])
        .Select(file => file with { Path = NiftiImage.HeaderPath(file.Path) });

    /// <summary>The images in the folders of these files, and of their BIDS subject, that were not taken as responses.</summary>
    public IEnumerable<(string Path, string Reason)> PassedOverBeside(IReadOnlyList<FoundFile> files)
    {
        static (string?, string?) Owner(string path) => (Path.GetDirectoryName(path), NameParts.Subject(Path.GetFileName(path)));
        var owners = files.Select(file => Owner(file.Path)).ToHashSet();
        return _passedOver.Where(file => owners.Contains(Owner(file.Path))).Distinct().InNumberOrder(file => file.Path);
    }

    private static IEnumerable<string> Entries(string folder, string part) =>
        !part.AsSpan().ContainsAny('*', '?') ? new[] { Path.Combine(folder, part) }.Where(Path.Exists)
        : folder != "" && !Directory.Exists(folder) ? []
        : Directory.EnumerateFileSystemEntries(folder == "" ? "." : folder, part, new EnumerationOptions())
            .Select(path => Path.Combine(folder, Path.GetFileName(path)));

    private static List<string> Listing(string place, Func<List<string>> list) => BinaryFile.Guard(place, list);

    private static bool HoldsImages(string path) => NiftiImage.HasExtension(path) || ArrayFile.HasExtension(path)
        || ByteInput.Extension(path) is ".gii" or ".npy" || Conversions.IsNeeded(path);

    /// <summary>Files of one kind differ in nothing but what they hold: not in format, statistic, space or BIDS suffix.</summary>
    private static string KindOf(string path)
    {
        var stem = NameParts.Stem(path);
        var suffix = NameParts.Subject(stem) is null || stem.Split('_')[^1].Contains('-')
            ? ""
            : NameParts.WithoutRuns(stem.Split('_')[^1]);
        return $"*{string.Concat(KindEntity().Matches(stem).Select(entity => entity.Value + "*"))}" +
            (BidsSuffix().IsMatch(suffix) ? suffix : "") + ByteInput.Extension(path);
    }

    private List<string> InFolder(string folder) =>
        Listing(folder, () => [.. Search(folder, level: 0).InNumberOrder(path => path)]) is [_, ..] files
            ? files
            : throw new InputException(
                $"The folder {folder} holds no responses. Give the folder with the betas, or their files. For a folder per " +
                $"participant, give each, as in {Path.Combine(folder, "P*")}.");

    private List<string> Search(string folder, int level)
    {
        var written = ILayout.All().Select(layout => layout.FilesIn(folder).ToList()).FirstOrDefault(files => files.Count > 0);
        if (written is not null)
        {
            return written;
        }

        var parts = Directory.GetDirectories(folder).Where(inner => level < MostLevels && IsPart(Path.GetFileName(inner)))
            .ToLookup(inner => inner, inner => Search(inner, level + 1));
        if (parts.SelectMany(part => part.First()).ToList() is not [_, ..] nested)
        {
            return OfOneKind(folder);
        }

        foreach (var empty in parts.Where(part => part.First().Count == 0).Select(part => part.Key).Order())
        {
            warn(
                $"The folder {Path.GetRelativePath(Path.Combine(folder, ".."), empty)} holds no responses, and was passed over.");
        }

        return nested;
    }

    private static bool IsPart(string name) => name == "func" || name.EndsWith(".feat", StringComparison.Ordinal)
        || name.EndsWith(".gfeat", StringComparison.Ordinal)
        || name.StartsWith("ses-", StringComparison.Ordinal) || NameParts.Subject(name) is not null
        || NameParts.WithoutRuns(name) == "";

    private List<string> OfOneKind(string folder)
    {
        var all = Directory.GetFiles(folder, "*", new EnumerationOptions())
            .Where(path => !_otherInputs.Contains(Path.GetFullPath(path)))
            .Select(NiftiImage.HeaderPath)
            .Distinct()
            .InNumberOrder(path => path)
            .ToList();
        var files = all.FindAll(path => !NameParts.IsSideFile(path));
        files = files.Exists(HoldsImages)
            ? files.FindAll(HoldsImages)
            : files.FindAll(path => TableExtensions.Contains(ByteInput.Extension(path)));
        if (FileLabels.Of(files) is not null)
        {
            files.AddRange(all.Where(path => NameParts.IsSideFile(path) && NiftiImage.HasExtension(path)).Where(ShowsStimulus));
        }

        var kinds = files.GroupBy(KindOf).ToList();
        return kinds.Count <= 1 ? files : ChooseKind(folder, kinds);
    }

    /// <summary>Among files that are named after their stimuli, mask.nii may be the response to the word "mask".</summary>
    private bool ShowsStimulus(string path)
    {
        if (MaskLikeness.HoldsResponses(path))
        {
            warn($"{Path.GetFileName(path)} has negative values, so it was taken as a response and not as a mask or an atlas.");
            return true;
        }

        _passedOver.Add((path, Reasons.SideFile));
        return false;
    }

    /// <summary>The effect maps. Without them, the likeliest kind is proposed, and the user is asked.</summary>
    private List<string> ChooseKind(string folder, List<IGrouping<string, string>> kinds)
    {
        var effects = kinds.FindAll(kind => kind.Key.Contains("stat-effect*", StringComparison.Ordinal));
        var chosen = effects.FirstOrDefault()
            ?? kinds.Find(kind => kind.Key.Contains("beta", StringComparison.Ordinal))
            ?? kinds.MaxBy(kind => kind.Count())!;
        foreach (var path in kinds.Where(kind => kind != chosen).SelectMany(kind => kind))
        {
            var isStatistic = NameParts.OtherStatistics(NameParts.Stem(path)).Any();
            _passedOver.Add((path, isStatistic ? Reasons.OtherStatistic : Reasons.OtherKind));
        }

        var doubt = $"The folder {folder} holds several kinds of file: {Names.List(kinds.Select(kind => kind.Key).Order())}. " +
            "Give a pattern that chooses the responses.";
        foreach (var path in chosen.Where(_ => effects.Count != 1))
        {
            _doubts[path] = doubt;
        }

        return [.. chosen];
    }

    [GeneratedRegex("(?<=_)(space|res|den|stat)-[A-Za-z0-9]+")]
    private static partial Regex KindEntity();

    [GeneratedRegex("^(betas?|betaseries|bold|boldref|statmap|copes?|varcopes?|[tz]stats?|T1w|T2w)$")]
    private static partial Regex BidsSuffix();
}
