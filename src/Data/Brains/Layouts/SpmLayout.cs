using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>
/// SPM's first level: beta_0001.nii and so on, one per regressor. A stimulus's regressor is called "Sn(1) cat*bf(1)", both in
/// the header's description and in SPM.xX.name. Derivatives, modulations, motion and constants are called otherwise.
/// </summary>
internal sealed partial class SpmLayout : ILayout
{
    private readonly Dictionary<string, IReadOnlyList<string>> _regressors = [];

    public IEnumerable<string> FilesIn(string folder) => NameParts.FilesIn(folder, BetaFile());

    public ImageFile? Open(ResponseSource source)
    {
        if (NameParts.NumberIn(source.Path, BetaFile()) is not { } number)
        {
            return null;
        }

        var image = NiftiImage.Open(source.Path);
        var file = NiftiLayout.Of(source, "SPM", image);
        var folder = Path.GetDirectoryName(source.Path) ?? "";
        var (design, description) = (Path.Combine(folder, "SPM.mat"), image.Header.Description);

        // SPM.mat can take minutes to read, so it is asked only where the description is missing or cut off.
        var needsDesign = (!Regressor().IsMatch(description) || description.Length >= NiftiHeader.DescriptionBytes - 1)
            && File.Exists(design);
        var name = Regressor().Match(needsDesign ? NameIn(design, number) : description);
        if (file.Images.Count > 1 || !name.Success)
        {
            return null;
        }

        if (!needsDesign && description.Length >= NiftiHeader.DescriptionBytes - 1 && source.NamesFile is null)
        {
            throw new InputException($"The name in the header of {source.Path} is cut off. Put its SPM.mat beside it.");
        }

        var stimulus = Stimulus().Match(name.Groups["name"].Value).Groups["stimulus"].Value;
        return file with
        {
            Names = new Labels("SPM's regressors", [new Label(stimulus)]),
            IsNuisance = stimulus == "",
            Run = $"{Path.GetFullPath(design)} {name.Groups["run"].Value}",
            Mask = SideFiles.Image(folder, "mask"),
            Companions = needsDesign ? [.. file.Companions, design] : file.Companions,
        };
    }

    private string NameIn(string design, int number)
    {
        if (!_regressors.TryGetValue(design, out var names))
        {
            using var file = MatFile.Open(design);
            _regressors[design] = names = file.Read("SPM.xX.name").AsStrings();
        }

        return names.ElementAtOrDefault(number - 1) ?? throw new InputException(
            $"{design} has {names.Count} regressors, and its folder has beta number {number}. Remove the betas of older models.");
    }

    [GeneratedRegex(@"^beta_([0-9]{4,9})\.(nii|nii\.gz|hdr|img)$", RegexOptions.IgnoreCase)]
    private static partial Regex BetaFile();

    [GeneratedRegex(@"Sn\((?<run>[0-9]+)\) (?<name>.*)")]
    private static partial Regex Regressor();

    // A parametric modulation is "catxRT^1*bf(1)".
    [GeneratedRegex(@"^(?<stimulus>.+)(?<!\^[0-9]+)\*bf\(1\)$")]
    private static partial Regex Stimulus();
}
