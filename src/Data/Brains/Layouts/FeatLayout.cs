using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>One run of FSL's FEAT: stats/cope1.nii.gz and so on, which "/ContrastName1 cat" in design.con names.</summary>
internal sealed partial class FeatLayout : ILayout
{
    private readonly Dictionary<string, ILookup<string, string>> _contrasts = [];

    public IEnumerable<string> FilesIn(string folder) =>
        NameParts.FilesIn(Path.Combine(folder, "stats"), CopeFile()).Concat(NameParts.FilesIn(folder, CopeFile()));

    public ImageFile? Open(ResponseSource source)
    {
        if (NameParts.NumberIn(source.Path, CopeFile()) is not { } number)
        {
            return null;
        }

        var folder = Path.GetFullPath(Path.Combine(source.Path, "..", ".."));
        var design = Path.Combine(folder, "design.con");
        if (!File.Exists(design) || NiftiLayout.Of(source, "FEAT", NiftiImage.Open(source.Path)) is not { Images.Count: 1 } file)
        {
            return null;
        }

        file = file with { Run = folder, Mask = SideFiles.Image(folder, "mask") };
        return source.NamesFile is not null ? file : file with
        {
            Names = new Labels("design.con", [new Label(NameIn(design, number, source.Options))]),
            Companions = [.. file.Companions, design],
        };
    }

    private string NameIn(string design, int number, ReadOptions options)
    {
        if (!_contrasts.TryGetValue(design, out var names))
        {
            _contrasts[design] = names = ContrastName().Matches(TextInput.ReadAll(design, options))
                .ToLookup(line => line.Groups[1].Value, line => line.Groups[2].Value.Trim().Trim('"'));
        }

        return names[$"{number}"].FirstOrDefault() ?? throw new InputException(
            $"{design} does not name contrast {number}. Give a name for each cope with --stimulus-names FILE.");
    }

    [GeneratedRegex(@"^cope([0-9]{1,9})\.(nii|nii\.gz|hdr|img)$", RegexOptions.IgnoreCase)]
    private static partial Regex CopeFile();

    [GeneratedRegex(@"/ContrastName([0-9]+)\b([^\r\n]*)")]
    private static partial Regex ContrastName();
}
