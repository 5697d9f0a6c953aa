using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>
/// Walks one of Parquet's Thrift structures, and refuses a field of the wrong type or a length past the file's end.
/// </summary>
internal sealed class ThriftOutline(BinaryReader reader, string path)
{
    private const string Anything = "?";

    // The fields of parquet.thrift's structures, in the order of their ids. "[x" is a list of x.
    private static readonly Dictionary<string, string[]> Fields = new Dictionary<string, string>
    {
        ["File"] = "int [Schema int [Group [Pair bytes [Other Other bytes",
        ["Schema"] = "int int int bytes int int int int int Other",
        ["Group"] = "[Chunk int int [Other int int int",
        ["Chunk"] = "bytes int Column int int int int Other bytes",
        ["Column"] = "int [int [bytes int int int int [Pair int int int Statistics [Counts int int Sizes",
        ["Counts"] = "int int int",
        ["Sizes"] = "int [int [int",
        ["Statistics"] = "bytes bytes int int bytes bytes",
        ["Pair"] = "bytes bytes",
        ["Page"] = "int int int int Data Other Dictionary SecondData",
        ["Data"] = "int int int int Statistics",
        ["Dictionary"] = "int int",
        ["SecondData"] = "int int int int int int ? Statistics",
    }.ToDictionary(structure => structure.Key, structure => structure.Value.Split(' '));

    private readonly Stream _file = reader.BaseStream;
    private readonly long _length = reader.BaseStream.Length;
    private readonly Dictionary<(string Structure, int Id), long> _integers = [];

    private enum Kind
    {
        Stop,
        True,
        False,
        Byte,
        Short,
        Int,
        Long,
        Double,
        Binary,
        List,
        Struct = 12,
    }

    /// <summary>Reads a "File" or a "Page". The integers that it returns are valid until the next call.</summary>
    public IReadOnlyDictionary<(string Structure, int Id), long> Read(string structure)
    {
        _integers.Clear();
        ReadStruct(structure, depth: 0);
        return _integers;
    }

    public long ReadUnsigned() => reader.Read7BitEncodedInt64();

    private void ReadStruct(string structure, int depth)
    {
        var id = 0;
        while (reader.ReadByte() is var header && (Kind)(header & 15) is not Kind.Stop and var kind)
        {
            id = header >> 4 is > 0 and var step ? id + step : (int)ReadSigned();
            var expected = Fields.GetValueOrDefault(structure, []).ElementAtOrDefault(id - 1) ?? Anything;

            // A field that is true or false has no bytes of its own.
            if (kind is not (Kind.True or Kind.False) || expected != Anything)
            {
                _integers[(structure, id)] = ReadValue(kind, expected, depth + 1);
            }
        }
    }

    private long ReadValue(Kind kind, string expected, int depth)
    {
        ArrayLimits.CheckDepth(path, depth);
        switch (kind, expected)
        {
            case (Kind.Short or Kind.Int or Kind.Long, "int" or Anything):
                return ReadSigned();
            case (Kind.True or Kind.False or Kind.Byte or Kind.Double, Anything) or (Kind.Binary, "bytes" or Anything):
                _file.Seek(Fitting(kind switch { Kind.Double => 8, Kind.Binary => ReadUnsigned(), _ => 1 }), SeekOrigin.Current);
                return 0;
            case (Kind.List, ['[', ..] or Anything):
                var header = reader.ReadByte();
                for (var left = Fitting(header >> 4 is < 15 and var few ? few : ReadUnsigned()); left > 0; left--)
                {
                    ReadValue((Kind)(header & 15), expected.TrimStart('['), depth + 1);
                }

                return 0;
            case (Kind.Struct, [>= 'A' and <= 'Z', ..] or Anything):
                ReadStruct(expected, depth);
                return 0;
            default:
                throw new InvalidDataException($"A field of type {kind} stands where {expected} belongs.");
        }
    }

    private long ReadSigned()
    {
        var zigzag = ReadUnsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private long Fitting(long length) =>
        length >= 0 && length <= _length - _file.Position ? length : throw new EndOfStreamException();
}
