using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

/// <summary>Reads NumPy's .npy format, versions 1 to 3: numbers, booleans and fixed-width strings.</summary>
internal static partial class NpyFile
{
    private const int MostHeaderBytes = 1 << 16;

    public static ArrayValue Read(string path)
    {
        using var file = ByteInput.Open(path);
        return BinaryFile.Guard(path, () => Read(path, ByteSource.Over(file, path)));
    }

    private static ArrayValue Read(string path, ByteSource source)
    {
        var header = ReadHeader(path, source);
        if (ShapeEntry().Match(header) is not { Success: true } sizes
            || OrderEntry().Match(header) is not { Success: true } order)
        {
            throw new InvalidDataException("its header gives no shape or order");
        }

        int[] shape = [.. sizes.Groups[1].Captures.Select(size => ParseSize(size.Value))];
        Limits.Require(shape.Length, ArrayLimits.Dimensions, path, "dimensions");
        var count = ArrayLimits.Count(path, shape);
        var type = TypeEntry().Match(header);
        var code = type.Groups[2].Value;
        source.IsBigEndian = type.Groups[1].Value == ">";
        if (code is ['U' or 'S', _, ..])
        {
            return ReadStrings(path, source, shape, count, code);
        }

        var values = source.ReadNumbers(NumberTypeOf(path, code), count);
        source.Finish();
        return new NumericArray(path, shape, values, isRowMajor: order.Groups[1].Value == "False");
    }

    private static string ReadHeader(string path, ByteSource source)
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
        Limits.Require(length, MostHeaderBytes, path, "bytes of header");
        return Encoding.Latin1.GetString(source.ReadBytes((int)length));
    }

    private static TextArray ReadStrings(string path, ByteSource source, int[] shape, int count, string code)
    {
        var width = ParseSize(code[1..]);
        ArrayLimits.CheckItems(path, count);
        Limits.Require(width, ArrayLimits.NameBytes, path, "characters in a name");
        ArrayLimits.CheckValues(path, (long)count * width);
        var (encoding, bytes) = code[0] == 'U'
            ? (new UTF32Encoding(source.IsBigEndian, false), 4 * width)
            : (Encoding.UTF8, width);
        var lines = new List<string>();
        while (lines.Count < count)
        {
            lines.Add(encoding.GetString(source.ReadBytes(bytes)).TrimEnd('\0'));
        }

        return new TextArray(path, shape, lines);
    }

    private static NumberType NumberTypeOf(string path, string code) => code switch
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
        _ => throw new InputException(
            $"{path} holds {code switch
            {
                ['O', ..] => "pickled Python objects",
                ['c', ..] => "complex numbers",
                "" => "records or dates",
                _ => $"values of type '{code}'",
            }}. Save numbers as array.astype(float), and names as array.astype(str)."),
    };

    private static int ParseSize(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var size) ? size : int.MaxValue;

    [GeneratedRegex("""['"]shape['"] *: *\( *(?>([0-9]+)L? *(?:, *|(?=\))))*\)""")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex("""['"]fortran_order['"] *: *(True|False)""")]
    private static partial Regex OrderEntry();

    [GeneratedRegex("""['"]descr['"] *: *['"]([<>|=]?)([A-Za-z][0-9]*)['"]""")]
    private static partial Regex TypeEntry();
}
