using System.IO.Compression;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>Writes voxel maps as float32 NIfTI images, gzipped if the name ends in .gz. Cells without a voxel are zero.</summary>
internal static class NiftiWriter
{
    private const int Float32Code = 16;
    private const int AlignedCode = 2;
    private const int MillimetresCode = 2;

    /// <summary>Takes one value per voxel of the grid, or several such maps in a row for a 4-D image.</summary>
    public static void Write(string path, VoxelGrid grid, IReadOnlyList<double> values)
    {
        var volumes = Math.DivRem(values.Count, grid.Cells.Length, out var rest);
        if (volumes == 0 || rest != 0)
        {
            throw new ArgumentException($"{values.Count} values are no map of {grid.Cells.Length} voxels.", nameof(values));
        }

        AtomicFile.Write(path, file =>
        {
            var isGzipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
            using var writer = isGzipped
                ? new BinaryWriter(new BufferedStream(new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true)))
                : new BinaryWriter(file, System.Text.Encoding.ASCII, leaveOpen: true);
            writer.Write(Header(grid, volumes));
            var volume = new float[grid.Shape[0] * grid.Shape[1] * grid.Shape[2]];
            for (var start = 0; start < values.Count; start += grid.Cells.Length)
            {
                for (var voxel = 0; voxel < grid.Cells.Length; voxel++)
                {
                    volume[grid.Cells[voxel]] = (float)values[start + voxel];
                }

                Array.ForEach(volume, writer.Write);
            }
        });
    }

    private static byte[] Header(VoxelGrid grid, int volumes)
    {
        // NIfTI-1 opens everywhere, but its sizes have 16 bits.
        var layout = Math.Max(grid.Shape.Max(), volumes) <= short.MaxValue ? NiftiLayout.One : NiftiLayout.Two;
        var header = new byte[layout.Bytes + 4];
        using var writer = new BinaryWriter(new MemoryStream(header));
        writer.Write(layout.Bytes);
        (layout == NiftiLayout.One ? "n+1\0"u8 : "n+2\0\r\n\u001a\n"u8).CopyTo(header.AsSpan(layout.Magic));

        double Spacing(int axis) => double.Hypot(double.Hypot(grid.Affine[axis], grid.Affine[4 + axis]), grid.Affine[8 + axis]);
        Put(writer, layout.Dim, volumes == 1 ? 3 : 4, grid.Shape[0], grid.Shape[1], grid.Shape[2], volumes, 1, 1, 1);
        Put(writer, layout.Datatype, Float32Code, 8 * sizeof(float));
        Put(writer, layout.Pixdim, 1, Spacing(0), Spacing(1), Spacing(2), 1, 1, 1, 1);
        Put(writer, layout.VoxOffset, header.Length);
        Put(writer, layout.Scaling, 1, 0);
        Put(writer, layout.Units, MillimetresCode);
        Put(writer, layout.FormCodes, 0, AlignedCode);
        Put(writer, layout.Srows, grid.Affine[..12]);
        return header;
    }

    private static void Put(BinaryWriter writer, NiftiLayout.Field field, params double[] values)
    {
        writer.Seek(field.Offset, SeekOrigin.Begin);
        Action<double> write = field.Type switch
        {
            NumberType.UInt8 => value => writer.Write((byte)value),
            NumberType.Int16 => value => writer.Write((short)value),
            NumberType.Int32 => value => writer.Write((int)value),
            NumberType.Int64 => value => writer.Write((long)value),
            NumberType.Float32 => value => writer.Write((float)value),
            _ => writer.Write,
        };
        Array.ForEach(values, write);
    }
}
