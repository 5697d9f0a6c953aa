using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

/// <summary>The header of a .npy file, versions 1 to 3.</summary>
/// <param name="Shape">The size along each dimension.</param>
/// <param name="IsRowMajor">Whether the last index runs fastest.</param>
/// <param name="Code">NumPy's name for the type, such as f4 or U12. Empty for records and dates.</param>
internal sealed partial record NpyHeader(int[] Shape, bool IsRowMajor, string Code)
{
    private const int MostBytes = 1 << 16;

    public MatKind Kind => Code is ['U' or 'S', _, ..] ? MatKind.Text : Type is null ? MatKind.Unusable : MatKind.Numbers;

    /// <summary>The characters of each string.</summary>
    public int Width => ParseSize(Code[1..]);

    public NumberType? Type => Code switch
    {
        "i1" => NumberType.Int8,
        "u1" or "b1" => NumberType.UInt8,
        "i2" => NumberType.Int16,
        "u2" => NumberType.UInt16,
        "i4" => NumberType.Int32,
        "u4" => NumberType.UInt32,
        "i8" => NumberType.Int64,
        "u8" => NumberType.UInt64,
        "f2" => NumberType.Float16,
        "f4" => NumberType.Float32,
        "f8" => NumberType.Float64,
        _ => null,
    };

    /// <summary>Leaves the source at the first value, and set to the values' byte order.</summary>
    public static NpyHeader Read(string path, ByteSource source)
    {
        var header = ReadText(path, source);
        if (ShapeEntry().Match(header) is not { Success: true } sizes
            || OrderEntry().Match(header) is not { Success: true } order)
        {
            throw new InvalidDataException("its header gives no shape or order");
        }

        int[] shape = [.. sizes.Groups[1].Captures.Select(size => ParseSize(size.Value))];
        Limits.Require(shape.Length, ArrayLimits.Dimensions, path, "dimensions");
        var type = TypeEntry().Match(header);
        source.IsBigEndian = type.Groups[1].Value == ">";
        return new NpyHeader(shape, order.Groups[1].Value == "False", type.Groups[2].Value);
    }

    private static string ReadText(string path, ByteSource source)
    {
        var start = source.ReadBytes(8);
        if (start[0] != 0x93 || !start.AsSpan(1).StartsWith("NUMPY"u8))
        {
            throw new InputException($"{path} is not a .npy file. Write one array with numpy.save, not numpy.savez.");
        }

        var length = start[6] switch
        {
            1 => BinaryPrimitives.ReadUInt16LittleEndian(source.ReadBytes(2)),
            2 or 3 => source.ReadUInt32(),
            _ => throw new InputException($"{path} is of .npy version {start[6]}; versions 1 to 3 can be read."),
        };
        Limits.Require(length, MostBytes, path, "bytes of header");
        return Encoding.Latin1.GetString(source.ReadBytes((int)length));
    }

    private static int ParseSize(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var size) ? size : int.MaxValue;

    [GeneratedRegex("""['"]shape['"] *: *\( *(?>([0-9]+)L? *(?:, *|(?=\))))*\)""")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex("""['"]fortran_order['"] *: *(True|False)""")]
    private static partial Regex OrderEntry();

    [GeneratedRegex("""['"]descr['"] *: *['"]([<>|=]?)([A-Za-z][0-9]*)['"]""")]
    private static partial Regex TypeEntry();
}
