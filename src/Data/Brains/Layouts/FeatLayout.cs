using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>
/// FSL's FEAT: stats/cope1.nii.gz and so on, or their aligned copies in reg_standard/stats. "/ContrastName1 cat" in design.con
/// names them. At a higher level, design.lev has the name.
/// </summary>
internal sealed partial class FeatLayout : ILayout
{
    public const string AlignedFolder = "reg_standard";

    private readonly Dictionary<string, FeatDesign> _designs = [];

    /// <summary>The FEAT folder that a cope belongs to. Null for any other file.</summary>
    public static string? FolderOf(string path)
    {
        if (!CopeFile().IsMatch(Path.GetFileName(path)))
        {
            return null;
        }

        var folder = Path.GetFullPath(Path.Combine(path, "..", "..", IsAligned(path) ? ".." : "."));
        return File.Exists(Path.Combine(folder, "design.con")) ? folder : null;
    }

    public static bool IsAligned(string path) =>
        Path.GetFileName(Path.GetFullPath(Path.Combine(path, "..", ".."))) == AlignedFolder;

    public IEnumerable<string> FilesIn(string folder) =>
        NameParts.FilesIn(Path.Combine(folder, "stats"), CopeFile()).Concat(NameParts.FilesIn(folder, CopeFile()));

    public ImageFile? Open(ResponseSource source)
    {
        if (FolderOf(source.Path) is not { } folder
            || NiftiLayout.Of(source, "FEAT", NiftiImage.Open(source.Path)) is not { Images.Count: 1 } file)
        {
            return null;
        }

        if (!_designs.TryGetValue(folder, out var design))
        {
            _designs[folder] = design = new FeatDesign(folder, source.Options);
        }

        var number = NameParts.NumberIn(source.Path, CopeFile())!.Value;
        var isAligned = IsAligned(source.Path);
        var mask = SideFiles.Image(isAligned ? Path.Combine(folder, AlignedFolder) : folder, "mask");
        file = file with { Run = folder, Mask = mask };
        if (design.LowerLevelName is { } lowerName)
        {
            // Each cope of a higher level is another combination of the runs, and so no repeat of the others.
            file = file with { Run = Path.GetDirectoryName(folder), Level = $"contrast {number} of a higher level" };
            return Named(file, lowerName, Path.Combine(folder, "design.lev"));
        }

        file = file with { Level = isAligned ? "aligned first level" : "first level", Regressor = design.RegressorOf(number) };
        if (design.IsComparison(number) && source is { NamesFile: null, Listed: null })
        {
            source.Options.Warn?.Invoke("contrasts that set conditions against each other show no stimulus, and were left out.");
            var label = new Label(design.NameOf(number) ?? "") { Reason = Reasons.Comparison };
            return file with { Names = new Labels("design.con", [label]) };
        }

        return Named(file, design.NameOf(number), Path.Combine(folder, "design.con"));
    }

    private static ImageFile Named(ImageFile file, string? name, string design)
    {
        if (file.Source.NamesFile is not null || (name is null && file.Source.Listed is not null))
        {
            return file;
        }

        if (name is null)
        {
            throw new InputException(
                $"{design} does not name the contrast of {file.Path}. Give a name for each cope with --stimulus-names FILE, " +
                "or list the copes in a table for --images.");
        }

        return file with { Names = Labels.Of(Path.GetFileName(design), [name]), Companions = [.. file.Companions, design] };
    }

    [GeneratedRegex(@"^cope([0-9]{1,9})\.(nii|nii\.gz|hdr|img)$", RegexOptions.IgnoreCase)]
    private static partial Regex CopeFile();
}
