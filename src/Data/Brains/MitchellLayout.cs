using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>Reads the layout of Mitchell et al.'s data-science-P*.mat: <c>info</c>, <c>data</c> and <c>meta</c>.</summary>
internal static class MitchellLayout
{
    private static readonly string[] InfoNames = ["info", "info1"];
    private static readonly string[] ShapeFields = ["dimx", "dimy", "dimz"];
    public static readonly int[] OriginalShape = [51, 61, 23];

    // (81.25 - 3.125x, -115.625 + 3.125y, -54 + 6z) for the files' one-based coordinates, shifted to zero-based ones.
    public static readonly double[] MniAffine = [-3.125, 0, 0, 78.125, 0, 3.125, 0, -112.5, 0, 0, 6, -48, 0, 0, 0, 1];
    private static readonly double[] Identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

    public static bool Matches(MatFile file) =>
        file.Variables.Any(variable => variable is { Name: "data", Kind: MatKind.Cell }) && InfoNames.Any(file.Contains);

    public static RawResponses Read(MatFile file)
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
        var grid = file.Contains("meta") ? ReadGrid(file.Read("meta").AsStruct(), voxelCount) : null;
        return new RawResponses(
            file.Path, [.. order.Select(trial => words[trial].AsString())],
            [.. order.Select(trial => images[trial].AsNumbers().Values)])
        {
            Grid = grid,
            Categories = info.Fields.GetValueOrDefault("cond") is [TextArray, ..] categories
                ? [.. order.Select(trial => categories[trial].AsString())]
                : null,
            HasMitchellLayout = true,
            Files = [file.Path],
            Warnings = grid?.Affine == Identity
                ? ["the volume is not 51 x 61 x 23, so maps are in voxels, not MNI millimetres."]
                : [],
        };
    }

    private static VoxelGrid? ReadGrid(StructArray meta, int voxelCount)
    {
        if (meta.Fields.GetValueOrDefault("colToCoord") is not [var stored] || !ShapeFields.All(meta.Fields.ContainsKey))
        {
            return null;
        }

        int[] shape = [.. ShapeFields.Select(field => (int)meta.Field(field)[0].AsNumber())];
        if (shape.Min() < 1 || shape.Aggregate(1.0, (product, size) => product * size) > NiftiHeader.MostCells)
        {
            throw new InputException($"{meta.Place}: {ArrayValue.Describe(shape)} is not a usable size for a volume.");
        }

        var coordinates = stored.AsMatrix();
        if (coordinates.Rows != voxelCount || coordinates.Columns != 3)
        {
            throw coordinates.Unexpected($"colToCoord to be {voxelCount} x 3");
        }

        int Index(int voxel, int axis) => coordinates[voxel, axis] is >= 1 and var value && value <= shape[axis]
            ? (int)value - 1
            : throw new InputException(
                $"{meta.Place}: row {voxel + 1} of colToCoord lies outside the volume, which counts from 1.");

        var cells = Enumerable.Range(0, voxelCount)
            .Select(voxel => Index(voxel, 0) + (shape[0] * (Index(voxel, 1) + (shape[1] * Index(voxel, 2)))));
        return new VoxelGrid(shape, shape.SequenceEqual(OriginalShape) ? MniAffine : Identity, [.. cells]);
    }
}
