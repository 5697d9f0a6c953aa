using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>
/// Reads the voxels' places from the struct <c>meta</c> of Mitchell's and Pereira's files, which has no affine.
/// </summary>
internal static class MetaVolume
{
    private static readonly string[] ShapeFields = ["dimx", "dimy", "dimz"];

    public static Volume? Read(StructArray meta, int voxelCount)
    {
        if (meta.Fields.GetValueOrDefault("colToCoord") is not [var stored] || !ShapeFields.All(meta.Fields.ContainsKey))
        {
            return null;
        }

        int[] shape = [.. ShapeFields.Select(field => (int)meta.Field(field)[0].AsNumber())];
        if (shape.Min() < 1 || shape.Aggregate(1.0, (product, size) => product * size) > ArrayLimits.Voxels)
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
        return new Volume(shape, Affine: null) { Cells = [.. cells] };
    }
}
