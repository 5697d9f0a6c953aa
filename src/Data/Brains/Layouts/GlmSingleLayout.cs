using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>
/// GLMsingle's single trials: modelmd from MATLAB or betasmd from Python, with trials along the last dimension. DESIGNINFO
/// gives each trial's condition (stimorder) and each run's length (numtrialrun).
/// </summary>
internal sealed partial class GlmSingleLayout : ILayout
{
    private static readonly string[] Variables = ["modelmd", "betasmd"];

    /// <summary>The fullest model, and of its files one that is no pickle.</summary>
    public IEnumerable<string> FilesIn(string folder) => NameParts.FilesIn(folder, ModelFile())
        .OrderByDescending(path => Path.GetFileName(path)[4])
        .ThenByDescending(ArrayFile.HasExtension)
        .Take(1);

    public ImageFile? Open(ResponseSource source)
    {
        if (!ArrayFile.HasExtension(source.Path))
        {
            return null;
        }

        using var arrays = ArrayFile.OpenByExtension(source.Path);
        if (Array.Find(Variables, arrays.Contains) is not { } variable || (source.Variable ?? variable) != variable)
        {
            return null;
        }

        var file = ArrayLayout.Of(source, arrays, variable) with { Format = $"GLMsingle, variable '{variable}'" };
        var (first, last) = file.Images.Space.Volume is null ? (file.Images, file.Turned!) : (null, file.Images);
        file = file with { Images = last, Turned = first?.Count == last.Count ? null : first };
        var stem = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", "DESIGNINFO");
        return ArrayFile.Extensions.Select(extension => stem + extension).FirstOrDefault(File.Exists) is { } design
            ? WithDesign(file, design)
            : file with { Content = File.Exists(stem + ".npy") ? Conversions.Refusal(stem + ".npy").Message : "" };
    }

    private static ImageFile WithDesign(ImageFile file, string path)
    {
        using var design = ArrayFile.OpenByExtension(path);
        int[]? Read(string name) => design.Contains(name)
            ? Array.ConvertAll(design.Read(name).AsNumbers().Values, value => (int)Math.Clamp(value, 0, ArrayLimits.Items))
            : null;
        var (order, runLengths) = (Read("stimorder"), Read("numtrialrun"));
        if (order is not null && order.Length != file.Images.Count && order.Length != file.Turned?.Count)
        {
            throw new InputException($"{file.Size}, but {path} has {order.Length} trials. They are not of one analysis.");
        }

        var firstNumber = ByteInput.Extension(path) == ".mat" ? order?.DefaultIfEmpty().Min(number => Math.Min(number, 1)) : 0;
        return file with
        {
            Conditions = order?.Select(number => number + 1 - firstNumber!.Value).ToArray(),
            Runs = runLengths?.Sum(length => (long)length) == file.Images.Count
                ? [.. runLengths.SelectMany((length, run) => Enumerable.Repeat($"{run + 1}", length))]
                : file.Runs,
            Companions = [path],
        };
    }

    [GeneratedRegex(@"^TYPE[BCD]_FITHRF\w*\.(mat|hdf5|h5|npz|npy)$")]
    private static partial Regex ModelFile();
}
