using System.Text;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>
/// SPM's first level: beta_0001.nii and so on, one per regressor. A regressor's name, such as "Sn(1) cat*bf(1)", stands both
/// in SPM.xX.name and in the header's description.
/// </summary>
internal sealed partial class SpmLayout : ILayout
{
    /// <summary>A larger SPM.mat can take minutes to read, so it is asked only where the headers leave a question.</summary>
    private const long SmallDesignBytes = 32 << 20;

    // Null for a design that cannot be read.
    private readonly Dictionary<string, SpmDesign?> _designs = [];

    public IEnumerable<string> FilesIn(string folder) => NameParts.FilesIn(folder, BetaFile());

    public ImageFile? Open(ResponseSource source)
    {
        if (NameParts.NumberIn(source.Path, BetaFile()) is not { } number)
        {
            return null;
        }

        var image = NiftiImage.Open(source.Path);
        var file = NiftiLayout.Of(source, "SPM", image);
        if (file.Images.Count > 1)
        {
            return null;
        }

        var folder = Path.GetDirectoryName(source.Path) ?? "";
        var designPath = Path.Combine(folder, "SPM.mat");
        var inHeader = RegressorName().Match(image.Header.Description).Value;
        var isCutOff = Encoding.UTF8.GetByteCount(image.Header.Description) >= NiftiHeader.DescriptionBytes - 1;
        var needsName = source.Listed is null && (inHeader == "" || isCutOff);
        var design = DesignFor(designPath, inHeader, needsName, source.Options);
        var inDesign = design?.Regressors.ElementAtOrDefault(number - 1);
        var name = inDesign ?? inHeader;
        var regressor = RegressorName().IsMatch(name) ? Regressor.OfSpm(name) : null;
        if (design is not null && inDesign is null)
        {
            source.Options.Warn?.Invoke(
                $"SPM.mat has {design.Regressors.Count} regressors, so later betas are of an older model.");
            return file with { Names = NamesOf(new Label(name) { Reason = Reasons.OlderModel }), IsNuisance = true };
        }

        if (regressor is null)
        {
            return null;
        }

        if (design is null && needsName && source.NamesFile is null)
        {
            throw new InputException($"The name in the header of {source.Path} is cut off. Put its SPM.mat beside it.");
        }

        if (inHeader != "" && Ascii.IsValid(name) && !name.StartsWith(inHeader, StringComparison.Ordinal))
        {
            source.Options.Warn?.Invoke("SPM.mat names some betas otherwise than their headers do, and its names were taken.");
        }

        // SPM.mat changes with every new contrast, so it is among the run's inputs only if it gave the name.
        var isNamedByDesign = design is not null && (isCutOff || name != inHeader);
        return file with
        {
            Names = NamesOf(new Label(name)),
            Regressor = regressor with { Basis = design?.Basis },
            IsNuisance = regressor is not { Function: 1 },
            Run = $"{Path.GetFullPath(designPath)} {regressor.Session}",
            Mask = SideFiles.Image(folder, "mask"),
            Companions = isNamedByDesign ? [.. file.Companions, designPath] : file.Companions,
        };
    }

    private static Labels NamesOf(Label label) => new("SPM's regressors", [label]);

    private SpmDesign? DesignFor(string path, string inHeader, bool needsName, ReadOptions options)
    {
        if (_designs.TryGetValue(path, out var design) && (design is not null || !needsName))
        {
            return design;
        }

        var leavesQuestion = needsName || !Ascii.IsValid(inHeader) || Regressor.OfSpm(inHeader) is { Function: > 1 };
        if (!File.Exists(path) || (!leavesQuestion && new FileInfo(path).Length > SmallDesignBytes))
        {
            return null;
        }

        try
        {
            return _designs[path] = SpmDesign.Read(path);
        }
        catch (InputException error) when (!needsName)
        {
            options.Warn?.Invoke($"the betas are named by their headers alone, since SPM.mat cannot be read: {error.Message}");
            return _designs[path] = null;
        }
    }

    [GeneratedRegex(@"^beta_([0-9]{4,9})\.(nii|nii\.gz|hdr|img)$", RegexOptions.IgnoreCase)]
    private static partial Regex BetaFile();

    [GeneratedRegex(@"Sn\([0-9]+\) .*", RegexOptions.Singleline)]
    private static partial Regex RegressorName();
}
