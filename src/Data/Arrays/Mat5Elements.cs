using System.Text;

namespace NeuroBasis.Data.Arrays;

/// <summary>Reads the tagged runs of numbers or bytes from which a level 5 array is built.</summary>
internal sealed class Mat5Elements(ByteSource source)
{
    public const int Utf8 = 16;
    public const int Utf16 = 17;
    public const int Utf32 = 18;

    public static NumberType NumberTypeOf(Tag tag) => tag.Type switch
    {
        1 => NumberType.Int8,
        2 or Utf8 => NumberType.UInt8,
        3 => NumberType.Int16,
        4 or Utf16 => NumberType.UInt16,
        5 => NumberType.Int32,
        6 or Utf32 => NumberType.UInt32,
        7 => NumberType.Float32,
        9 => NumberType.Float64,
        12 => NumberType.Int64,
        13 => NumberType.UInt64,
        _ => throw new InvalidDataException("an element has an unknown type"),
    };

    public static long CountOf(Tag tag) => tag.Bytes / ByteSource.SizeOf(NumberTypeOf(tag));

    /// <summary>Reads the tag of an element that must lie before <paramref name="limit"/>.</summary>
    public Tag ReadTag(long limit)
    {
        // Up to four bytes of data may share eight with their tag. Other elements are padded to a multiple of eight.
        var first = source.ReadUInt32();
        var isSmall = first >> 16 != 0;
        long bytes = isSmall ? first >> 16 : source.ReadUInt32();
        if (source.Position + bytes > limit || (isSmall && bytes > 4))
        {
            throw new InvalidDataException("an element is longer than the array that holds it");
        }

        source.Require(bytes);
        return new Tag((int)(first & 0xFFFF), bytes, Math.Min(limit, source.Position + (isSmall ? 4 : (bytes + 7) & ~7L)));
    }

    public double[] ReadNumbers(Tag tag, long mostValues)
    {
        var values = source.ReadNumbers(NumberTypeOf(tag), AtMost(CountOf(tag), mostValues));
        source.SkipTo(tag.End);
        return values;
    }

    public byte[] ReadBytes(Tag tag, long mostBytes)
    {
        var bytes = source.ReadBytes(AtMost(tag.Bytes, mostBytes));
        source.SkipTo(tag.End);
        return bytes;
    }

    public string ReadName(long limit) => NameIn(ReadBytes(ReadTag(limit), ArrayLimits.NameBytes));

    public static string NameIn(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);

    private static int AtMost(long count, long most) =>
        count <= most ? (int)count : throw new InvalidDataException("an element is longer than its array allows");

    /// <summary>An element's type and length, and where its padding ends.</summary>
    public readonly record struct Tag(int Type, long Bytes, long End);
}
