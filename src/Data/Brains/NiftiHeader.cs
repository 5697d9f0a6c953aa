using System.Buffers.Binary;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>The fields of a NIfTI-1 or NIfTI-2 header that say where the voxels lie and how they are stored.</summary>
/// <param name="Shape">The size along i, j and k.</param>
/// <param name="Volumes">The size along the fourth dimension.</param>
/// <param name="Type">How a value is stored.</param>
/// <param name="Slope">A value is the stored one times the slope, plus the intercept.</param>
/// <param name="Intercept">See <paramref name="Slope"/>.</param>
/// <param name="DataOffset">Where the first volume starts.</param>
/// <param name="Affine">The 4 x 4 row-major map to world coordinates.</param>
internal sealed record NiftiHeader(
    int[] Shape, int Volumes, NumberType Type, double Slope, double Intercept, long DataOffset, double[] Affine)
{
    /// <summary>Cells in one volume: 512 cubed.</summary>
    public const int MostCells = 1 << 27;

    private const int MostHeaderBytes = 1 << 28;

    public static NiftiHeader Read(string path, ByteSource source)
    {
        var start = source.ReadBytes(4);
        var (little, big) = (BinaryPrimitives.ReadInt32LittleEndian(start), BinaryPrimitives.ReadInt32BigEndian(start));
        var layout = NiftiLayout.Versions.FirstOrDefault(version => version.Bytes == little || version.Bytes == big)
            ?? throw new InputException($"{path} is not a NIfTI-1 or NIfTI-2 file.");
        source.IsBigEndian = layout.Bytes == big;
        byte[] bytes = [.. start, .. source.ReadBytes(layout.Bytes - start.Length)];
        if (!bytes.AsSpan(layout.Magic).StartsWith("n+"u8))
        {
            throw new InputException($"{path} is not a single-file NIfTI image. Save .hdr and .img pairs as .nii.");
        }

        double[] Get(NiftiLayout.Field field) => field.Read(bytes, source.IsBigEndian);
        var (shape, volumes) = ReadSizes(path, Get(layout.Dim));
        var offset = Get(layout.VoxOffset)[0] is >= 0 and <= MostHeaderBytes and var stated
            ? Math.Max((long)stated, layout.Bytes + 4)
            : throw new InvalidDataException("its data offset is out of range");

        // A slope of zero, or in nibabel's files NaN, means that the values are not scaled.
        var (slope, intercept) = Get(layout.Scaling) is [not 0 and var factor, var shift] && double.IsFinite(factor)
            ? (factor, double.IsFinite(shift) ? shift : 0)
            : (1, 0);
        double[] affine = Get(layout.FormCodes) switch
        {
            [_, > 0] => [.. Get(layout.Srows), 0, 0, 0, 1],
            [> 0, _] => FromQuaternion(Get(layout.Quaternion), Get(layout.Pixdim)),
            _ => Centred(shape, Get(layout.Pixdim)),
        };
        return affine.All(double.IsFinite)
            ? new NiftiHeader(shape, volumes, NumberTypeOf(path, (int)Get(layout.Datatype)[0]), slope, intercept, offset, affine)
            : throw new InvalidDataException("its affine is not finite");
    }

    private static (int[] Shape, int Volumes) ReadSizes(string path, double[] dim)
    {
        int[] sizes = dim[0] is >= 1 and <= 7
            ? [.. Enumerable.Range(1, 7).Select(axis => axis <= dim[0] ? (int)dim[axis] : 1)]
            : throw new InvalidDataException("its number of dimensions is not 1 to 7");
        if (sizes.Min() < 1)
        {
            throw new InvalidDataException("a dimension is not positive");
        }

        Limits.Require(ArrayLimits.Count(path, sizes[..3]), MostCells, path, "voxels in a volume");

        // AFNI puts a series of estimates along the fifth dimension, and leaves the fourth at one.
        var volumes = sizes[3..].Count(size => size > 1) <= 1
            ? sizes[3..].Max()
            : throw new InputException(
                $"{path} is {ArrayValue.Describe(sizes[..(int)dim[0]])}; at most four dimensions can be read.");
        ArrayLimits.CheckItems(path, volumes);
        return (sizes[..3], volumes);
    }

    private static double[] FromQuaternion(double[] form, double[] pixdim)
    {
        // The rotation of the unit quaternion (a, b, c, d). The sign of pixdim[0] flips the third axis.
        var (b, c, d) = (form[0], form[1], form[2]);
        var a = Math.Sqrt(Math.Max(0, 1 - (b * b) - (c * c) - (d * d)));
        var s = 2 / ((a * a) + (b * b) + (c * c) + (d * d));
        var (x, y, z) = (Spacing(pixdim[1]), Spacing(pixdim[2]), Spacing(pixdim[3]) * (pixdim[0] < 0 ? -1 : 1));
        return
        [
            x * (1 - (s * ((c * c) + (d * d)))), y * s * ((b * c) - (a * d)), z * s * ((b * d) + (a * c)), form[3],
            x * s * ((b * c) + (a * d)), y * (1 - (s * ((b * b) + (d * d)))), z * s * ((c * d) - (a * b)), form[4],
            x * s * ((b * d) - (a * c)), y * s * ((c * d) + (a * b)), z * (1 - (s * ((b * b) + (c * c)))), form[5],
            0, 0, 0, 1,
        ];
    }

    /// <summary>With neither form set, nibabel and SPM centre the volume and flip its first axis.</summary>
    private static double[] Centred(int[] shape, double[] pixdim)
    {
        var affine = new double[16];
        for (var axis = 0; axis < 3; axis++)
        {
            var step = Spacing(pixdim[axis + 1]) * (axis == 0 ? -1 : 1);
            affine[5 * axis] = step;
            affine[(4 * axis) + 3] = -step * (shape[axis] - 1) / 2;
        }

        affine[15] = 1;
        return affine;
    }

    private static double Spacing(double stated) => stated == 0 ? 1 : Math.Abs(stated);

    private static NumberType NumberTypeOf(string path, int code) => code switch
    {
        2 => NumberType.UInt8,
        4 => NumberType.Int16,
        8 => NumberType.Int32,
        16 => NumberType.Float32,
        64 => NumberType.Float64,
        256 => NumberType.Int8,
        512 => NumberType.UInt16,
        768 => NumberType.UInt32,
        1024 => NumberType.Int64,
        1280 => NumberType.UInt64,
        _ => throw new InputException(
            $"{path} holds {code switch
            {
                32 or 1792 or 2048 => "complex numbers",
                128 or 2304 => "colours",
                _ => $"values of NIfTI type {code}",
            }}. Save it with integers, float32 or float64."),
    };
}
