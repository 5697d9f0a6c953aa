using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>The files of one participant, in the order of their numbers.</summary>
internal sealed record FileGroup(string Name, IReadOnlyList<FoundFile> Files);

/// <summary>
/// Decides which files are one participant's: those of one BIDS subject, of one folder that was given or that a program filled,
/// or the two hemispheres of one surface. Any other file is a participant of its own.
/// </summary>
internal static partial class FileGroups
{
    private const int MostFolderLevels = 4;

    public static List<FileGroup> Of(IEnumerable<FoundFile> files, Action<string> warn)
    {
        var owners = files.Select(file => (File: file, Owner: OwnerOf(file))).GroupBy(file => file.Owner.Key).ToList();
        var groups = owners.ConvertAll(owner =>
            new FileGroup(owner.First().Owner.Name, [.. owner.Select(file => file.File).InNumberOrder(file => file.Path)]));

        // With one file each, participants go by their files' names.
        var byStem = groups.ConvertAll(group => group with { Name = NameParts.Stem(group.Files[0].Path) });
        groups = groups.TrueForAll(group => group.Files is [{ Folder: null }]) && AreDistinct(byStem) ? byStem : groups;
        var byFolder = groups.ConvertAll(group => group with { Name = Path.GetFileName(FolderOf(group.Files[0].Path)) });
        groups = !AreDistinct(groups) && AreDistinct(byFolder) ? byFolder : groups;
        if (groups.GroupBy(group => NameParts.WithoutRuns(group.Name)).FirstOrDefault(same => same.Count() > 1) is { } runs
            && AreDistinct(groups))
        {
            warn(
                $"{Names.List(runs.Select(group => group.Name), atMost: 4)} look like runs of one person, but were taken as " +
                "participants. To join them, give their folder, start their names with sub-01_, " +
                "or list them in a study manifest.");
        }

        return groups;
    }

    private static bool AreDistinct(List<FileGroup> groups) =>
        Names.SetOf(groups.Select(group => group.Name)).Count == groups.Count;

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";

    private static (string Key, string Name) OwnerOf(FoundFile file)
    {
        var folders = FolderOf(file.Path).Split(Path.DirectorySeparatorChar).TakeLast(MostFolderLevels);

        // A folder such as sub-study is no subject.
        var subject = NameParts.Subject(Path.GetFileName(file.Path))
            ?? folders.Select(NameParts.Subject).LastOrDefault(label => label?.Any(char.IsAsciiDigit) == true);
        return subject is not null ? (subject, subject)
            : file.Folder is not null ? FolderOwner(Path.TrimEndingDirectorySeparator(Path.GetFullPath(file.Folder)))
            : ProgramsName().IsMatch(Path.GetFileName(file.Path)) ? FolderOwner(FolderOf(file.Path))
            : (Path.GetFullPath(Hemisphere.Of(file.Path)?.Shared ?? file.Path), NameParts.Stem(file.Path));
    }

    /// <summary>The folders P1_run1.feat and P1_run2.feat are P1's, and so are P1/run1.feat and P1/run2.feat.</summary>
    private static (string Key, string Name) FolderOwner(string folder)
    {
        var parent = Path.GetDirectoryName(folder);
        var name = Path.GetFileName(folder);
        var person = NameParts.WithoutRuns(FeatEnding().Replace(name, ""));
        return parent is null ? (folder, "participant")
            : person is "" or "stats" or FeatLayout.AlignedFolder ? FolderOwner(parent)
            : (Path.Combine(parent, person), person);
    }

    /// <summary>The ending of run1.feat, of its rerun run1+.feat and of P1.gfeat, and all of cope1.feat in the last.</summary>
    [GeneratedRegex(@"(^cope[0-9]+)?\+*\.g?feat$")]
    private static partial Regex FeatEnding();

    /// <summary>Names that a program gives to the parts of one analysis.</summary>
    [GeneratedRegex(@"^(beta_[0-9]{4,}\.|cope[0-9]+\.|data_180concepts_|([lr]h\.)?betas_session[0-9]|TYPE[BCD]_FITHRF)")]
    private static partial Regex ProgramsName();
}
