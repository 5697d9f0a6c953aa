using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>The fields of a NIfTI-1, NIfTI-2 or ANALYZE header that say where the voxels lie and how they are stored.</summary>
/// <param name="Sizes">The size along all seven dimensions.</param>
/// <param name="Volume">The first three, and their place in the world.</param>
/// <param name="Type">How a value is stored.</param>
/// <param name="Slope">A value is the stored one times the slope, plus the intercept.</param>
/// <param name="Intercept">See <paramref name="Slope"/>.</param>
/// <param name="DataOffset">Where the first value starts, in this file or in a pair's .img.</param>
internal sealed record NiftiHeader(int[] Sizes, Volume Volume, NumberType Type, double Slope, double Intercept, long DataOffset)
{
    public const int DescriptionBytes = 80;

    private const int MostHeaderBytes = 1 << 28;
    private static readonly NiftiVersion.Field AnalyzeOrigin = new(253, NumberType.Int16, 3);

    public required bool IsBigEndian { get; init; }

    /// <summary>Whether the values are a CIFTI matrix, along the fifth and sixth dimensions.</summary>
    public required bool IsCifti { get; init; }

    public required string Description { get; init; }

    public static NiftiHeader Read(string path, ByteSource source, bool isPair)
    {
        var start = source.ReadBytes(4);
        var little = BinaryPrimitives.ReadInt32LittleEndian(start);
        var big = BinaryPrimitives.ReadInt32BigEndian(start);
        var version = NiftiVersion.All.FirstOrDefault(known => known.Bytes == little || known.Bytes == big)
            ?? throw new InputException($"{path} is not a NIfTI-1 or NIfTI-2 file.");
        source.IsBigEndian = version.Bytes == big;
        byte[] bytes = [.. start, .. source.ReadBytes(version.Bytes - start.Length)];
        if (!isPair && !bytes.AsSpan(version.Magic).StartsWith("n+"u8))
        {
            throw new InputException($"{path} is a header without values. Let its name end in .hdr, beside its .img.");
        }

        double[] Get(NiftiVersion.Field field) => field.Read(bytes, source.IsBigEndian);
        var sizes = ReadSizes(Get(version.Dim));
        var offset = Get(version.VoxOffset)[0] is >= 0 and <= MostHeaderBytes and var stated
            ? Math.Max((long)stated, isPair ? 0 : version.Bytes + 4)
            : throw new InvalidDataException("its data offset is out of range");

        // A slope of zero, or in nibabel's files NaN, means that the values are not scaled.
        var (slope, intercept) = Get(version.Scaling) is [not 0 and var factor, var shift] && double.IsFinite(factor)
            ? (factor, double.IsFinite(shift) ? shift : 0)
            : (1, 0);
        var isAnalyze = bytes[version.Magic] != 'n';
        var volume = isAnalyze ? AnalyzeVolume(sizes[..3], Get) : NiftiVolume(sizes[..3], version, Get);
        var type = NumberTypeOf(path, (int)Get(version.Datatype)[0]);
        return new NiftiHeader(sizes, volume.Checked(path), type, slope, intercept, offset)
        {
            IsBigEndian = source.IsBigEndian,
            IsCifti = !isAnalyze && Get(version.Intent)[0] is >= 3000 and < 3100,
            Description = Text(bytes.AsSpan(version.Description, DescriptionBytes)),
        };
    }

    // SPM writes a byte for each character, which is Latin-1. Other programs write UTF-8.
    private static string Text(ReadOnlySpan<byte> field)
    {
        var text = field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;
        return (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
    }

    private static int[] ReadSizes(double[] dim)
    {
        int[] sizes = dim[0] is >= 1 and <= 7
            ? [.. Enumerable.Range(1, 7).Select(axis => axis <= dim[0] ? (int)dim[axis] : 1)]
            : throw new InvalidDataException("its number of dimensions is not 1 to 7");
        return sizes.Min() >= 1 ? sizes : throw new InvalidDataException("a dimension is not positive");
    }

    private static Volume NiftiVolume(int[] shape, NiftiVersion version, Func<NiftiVersion.Field, double[]> get)
    {
        var (code, affine) = get(version.FormCodes) switch
        {
            [_, > 0 and var sform] => (sform, [.. get(version.Srows), 0, 0, 0, 1]),
            [> 0 and var qform, _] => (qform, NiftiAffine.FromQuaternion(get(version.Quaternion), get(version.Pixdim))),
            _ => (0, NiftiAffine.Centred(Centre(shape), get(version.Pixdim))),
        };

        // The higher bits give the unit of time.
        return new Volume(shape, affine) { SpaceCode = (int)code, UnitCode = (int)get(version.Units)[0] & 0b11 };
    }

    // SPM keeps the one-based voxel of the origin in a field that ANALYZE meant for text.
    private static Volume AnalyzeVolume(int[] shape, Func<NiftiVersion.Field, double[]> get)
    {
        var origin = get(AnalyzeOrigin);
        var isStated = origin.Any(index => index != 0) && origin.Zip(shape).All(axis => Math.Abs(axis.First) < 2.0 * axis.Second);
        double[] centre = isStated ? [.. origin.Select(index => index - 1)] : Centre(shape);
        return new Volume(shape, NiftiAffine.Centred(centre, get(NiftiVersion.One.Pixdim))) { SpaceCode = isStated ? null : 0 };
    }

    private static double[] Centre(int[] shape) => [.. shape.Select(size => (size - 1) / 2.0)];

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
