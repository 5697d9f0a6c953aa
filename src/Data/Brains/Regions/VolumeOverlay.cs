using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Lays a NIfTI mask or atlas over a volume, by nearest neighbour where their grids differ.</summary>
internal static class VolumeOverlay
{
    private const int ScannerSpace = 1;
    private const int FirstTemplateSpace = 3;

    /// <summary>The relative error that a header's slope and intercept can add.</summary>
    private const double SinglePrecision = 1e-6;

    public static Overlay Read(NiftiImage image, Recording recording, ReadOptions options)
    {
        var path = image.Path;
        var own = image.Header.Volume;
        var given = recording.Space.Volume ?? throw new InputException(
            $"{path} is a volume, but {recording.Origin} " + (recording.Space.Surface is null
                ? "does not say where its voxels lie. Give a text file with a number for each of them instead."
                : "lies on a surface. Give a CIFTI or GIFTI file instead."));
        var volume = given.Affine is null ? Place(given, own, path, recording.Origin) : given;
        var isResampled = !volume.HasGridOf(own);
        if (isResampled)
        {
            CheckSpaces(volume, own, path, recording.Origin, options);
        }

        var stored = Overlay.OnlyMap(path, image.Volumes());
        RestoreWholeNumbers(stored, image.Header);
        var cellOf = isResampled ? Nearest(volume, own, path) : cell => cell;
        var values = new double[volume.VoxelCount];
        for (var voxel = 0; voxel < values.Length; voxel++)
        {
            values[voxel] = cellOf(volume.CellOf(voxel)) is >= 0 and var cell ? stored[cell] : 0;
        }

        return new Overlay(values, _ => null)
        {
            Files = [image.Path, image.DataPath],
            Stored = stored.Distinct().Select(value => new StoredRegion(value)),
            IsResampled = isResampled,
            Placed = given.Affine is null ? volume : null,
        };
    }

    public static Matrix<double> InMillimetres(Volume volume)
    {
        var scale = volume.UnitCode switch { 1 => 1e3, 3 => 1e-3, _ => 1 };
        return Matrix<double>.Build.Dense(4, 4, (row, column) => volume.Affine![(4 * row) + column] * (row < 3 ? scale : 1));
    }

    // nibabel and SPM stretch values over the range of an integer type, so a label comes back off by up to half a step.
    private static void RestoreWholeNumbers(double[] values, NiftiHeader header)
    {
        var step = Math.Abs(header.Slope);
        if (step >= 1 || header.Type is NumberType.Float32 or NumberType.Float64)
        {
            return;
        }

        var tolerance = (step / 2) + (SinglePrecision * values.Max(Math.Abs));
        if (Array.TrueForAll(values, value => Math.Abs(value - Math.Round(value)) <= tolerance))
        {
            TensorPrimitives.Round<double>(values, values);
        }
    }

    private static Volume Place(Volume bare, Volume overlay, string path, string origin)
    {
        var fitting = bare.Shape.SequenceEqual(overlay.Shape) ? bare
            : bare.Cells is null && bare.Reversed().Shape.SequenceEqual(overlay.Shape) ? bare.Reversed()
            : throw new InputException(
                $"{path} is {ArrayValue.Describe(overlay.Shape)}, but {origin} is {ArrayValue.Describe(bare.Shape)} and has no " +
                "affine to resample by. Give a file on the same grid.");
        return fitting with { Affine = overlay.Affine, SpaceCode = overlay.SpaceCode, UnitCode = overlay.UnitCode };
    }

    private static void CheckSpaces(Volume volume, Volume overlay, string path, string origin, ReadOptions options)
    {
        if (volume.SpaceCode == 0 || overlay.SpaceCode == 0)
        {
            throw new InputException(
                $"{path} and {origin} lie on different grids, and {(volume.SpaceCode == 0 ? origin : path)} does not say where " +
                "in the world it lies (its qform and sform codes are 0). Give a file on the same grid.");
        }

        int?[] codes = [volume.SpaceCode, overlay.SpaceCode];
        if (codes.Contains(ScannerSpace) && codes.Max() >= FirstTemplateSpace)
        {
            options.Warn?.Invoke(
                $"of the responses and {Path.GetFileName(path)}, one is marked as in the scanner's space and the other as in a " +
                "template's. Resampling does not register them: check that they overlap.");
        }
    }

    /// <summary>Gives the overlay's cell nearest to each cell of the volume, or -1 outside it.</summary>
    private static Func<int, int> Nearest(Volume volume, Volume overlay, string path)
    {
        var toIndices = InMillimetres(overlay).Inverse() * InMillimetres(volume);
        var map = toIndices.ToRowMajorArray();
        if (!map.All(double.IsFinite))
        {
            throw BinaryFile.Damaged(path, "its affine cannot be inverted");
        }

        return cell =>
        {
            var place = Volume.IndicesOf(cell, volume.Shape);
            var nearest = 0;
            for (var axis = 2; axis >= 0; axis--)
            {
                var row = map.AsSpan(4 * axis);

                // Halfway between two cells, rounding errors must not decide.
                var index = Math.Floor((row[0] * place[0]) + (row[1] * place[1]) + (row[2] * place[2]) + row[3] + 0.5 + 1e-6);
                if (!(index >= 0 && index < overlay.Shape[axis]))
                {
                    return -1;
                }

                nearest = (nearest * overlay.Shape[axis]) + (int)index;
            }

            return nearest;
        };
    }
}
