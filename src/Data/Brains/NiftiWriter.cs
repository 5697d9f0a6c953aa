using System.Buffers;
using System.IO.Compression;
using System.Runtime.InteropServices;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>Writes voxel maps as float32 NIfTI images, gzipped if the name ends in .gz. Cells without a voxel are zero.</summary>
internal static class NiftiWriter
{
    private const int AlignedCode = 2;
    private const int MillimetresCode = 2;

    /// <summary>Takes one value per voxel of the grid, or several such maps in a row for a 4-D image.</summary>
    public static void Write(string path, VoxelGrid grid, double[] values)
    {
        var volumes = Math.DivRem(values.Length, grid.Cells.Length, out var rest);
        if (volumes == 0 || rest != 0)
        {
            throw new ArgumentException($"{values.Length} values are no map of {grid.Cells.Length} voxels.", nameof(values));
        }

        AtomicFile.Write(path, file =>
        {
            using var gzip = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                ? new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true)
                : null;
            var content = gzip ?? file;
            content.Write(Header(grid, volumes));

            // A report writes hundreds of maps, and a new volume for each would set off full garbage collections.
            var cells = grid.Shape[0] * grid.Shape[1] * grid.Shape[2];
            var rented = ArrayPool<float>.Shared.Rent(cells);
            var volume = rented.AsSpan(0, cells);
            volume.Clear();
            for (var start = 0; start < values.Length; start += grid.Cells.Length)
            {
                for (var voxel = 0; voxel < grid.Cells.Length; voxel++)
                {
                    volume[grid.Cells[voxel]] = (float)values[start + voxel];
                }

                content.Write(MemoryMarshal.AsBytes(volume));
            }

            ArrayPool<float>.Shared.Return(rented);
        });
    }

    private static byte[] Header(VoxelGrid grid, int volumes)
    {
        // NIfTI-1 opens everywhere, but its sizes have 16 bits.
        var version = Math.Max(grid.Shape.Max(), volumes) <= short.MaxValue ? NiftiVersion.One : NiftiVersion.Two;
        var header = version.NewHeader(volumes == 1 ? grid.Shape : [.. grid.Shape, volumes]);
        var (code, quaternion) = (grid.SpaceCode ?? AlignedCode, NiftiAffine.ToQuaternion(grid.Affine));
        version.Pixdim.Write(header, [quaternion?.ThirdSign ?? 1, .. NiftiAffine.Spacings(grid.Affine)]);
        version.Units.Write(header, grid.UnitCode ?? MillimetresCode);
        version.FormCodes.Write(header, quaternion is null ? 0 : code, code);
        version.Quaternion.Write(header, quaternion?.Form ?? []);
        version.Srows.Write(header, grid.Affine[..12]);
        return header;
    }
}
