using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>Reads the layout of Mitchell et al.'s data-science-P*.mat: <c>info</c>, <c>data</c> and <c>meta</c>.</summary>
internal sealed class MitchellLayout : ILayout
{
    private static readonly string[] InfoNames = ["info", "info1"];
    public static readonly int[] OriginalShape = [51, 61, 23];

    // (81.25 - 3.125x, -115.625 + 3.125y, -54 + 6z) for the files' one-based coordinates, shifted to zero-based ones.
    public static readonly double[] MniAffine = [-3.125, 0, 0, 78.125, 0, 3.125, 0, -112.5, 0, 0, 6, -48, 0, 0, 0, 1];

    public ImageFile? Open(ResponseSource source)
    {
        if (ByteInput.Extension(source.Path) != ".mat")
        {
            return null;
        }

        using var file = MatFile.Open(source.Path);
        return Matches(file) && (source.Variable is null or "data" || !file.Contains(source.Variable))
            ? Read(source, file)
            : null;
    }

    public static bool Matches(MatFile file) =>
        file.Variables.Any(variable => variable is { Name: "data", Kind: MatKind.Cell }) && InfoNames.Any(file.Contains);

    public static ImageFile Read(ResponseSource source, MatFile file)
    {
        var info = file.Read(InfoNames.First(file.Contains)).AsStruct();

        // word_number counts within a category, so only the word itself identifies a stimulus.
        var words = info.Field("word");
        var images = file.Read("data").AsCells().Items;
        if (images.Count != words.Count || images.Count == 0)
        {
            throw new InputException($"{file.Path}: 'info' describes {words.Count} trials, but 'data' holds {images.Count}.");
        }

        var voxelCount = images[0].AsNumbers().Values.Length;
        foreach (var (trial, image) in images.Index())
        {
            if (!image.IsVector || image.AsNumbers().Values.Length != voxelCount)
            {
                throw new InputException(
                    $"{file.Path}: trial {trial + 1} of 'data' is {image.Description}. Every trial must " +
                    "be one row of the same length.");
            }
        }

        var epochs = info.Fields.GetValueOrDefault("epoch");
        int[] order = [.. Enumerable.Range(0, words.Count).OrderBy(trial => epochs?[trial].AsNumber() ?? 0)];
        var volume = file.Contains("meta") ? MetaVolume.Read(file.Read("meta").AsStruct(), voxelCount) : null;
        if (volume?.Shape.SequenceEqual(OriginalShape) == true)
        {
            volume = volume with { Affine = MniAffine, SpaceCode = VoxelGrid.MniSpace };
        }

        if (volume is { Affine: null })
        {
            source.Options.Warn?.Invoke("the volume is not 51 x 61 x 23, so maps are in voxels, not MNI millimetres.");
        }

        var categories = info.Fields.GetValueOrDefault("cond") is [TextArray, ..] conditions ? conditions : null;
        var labels = order.Select(trial => new Label(words[trial].AsString()) { Category = categories?[trial].AsString() });
        var series = ImageSeries.Holding(
            [.. order.Select(trial => images[trial].AsNumbers().Values)], new ImageSpace(voxelCount) { Volume = volume });
        return new ImageFile(source, "Mitchell's layout", series)
        {
            Names = new Labels(file.Path, [.. labels]),
            NamesAreFinal = true,
            Places = order,
            Runs = epochs is null ? null : [.. order.Select(trial => FormattableString.Invariant($"{epochs[trial].AsNumber()}"))],
        };
    }
}
