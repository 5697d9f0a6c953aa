using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Walks a structure in Thrift's compact protocol, and refuses any length that the file cannot hold.</summary>
internal sealed class ThriftOutline(BinaryReader reader, string path)
{
    private readonly Stream _file = reader.BaseStream;
    private readonly long _length = reader.BaseStream.Length;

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

    /// <summary>The integer fields of the structure at the file's position, and of those directly inside it, by their ids.</summary>
    public Dictionary<(int Outer, int Inner), long> Read()
    {
        var integers = new Dictionary<(int, int), long>();
        ReadStruct(integers, outer: 0, depth: 0);
        return integers;
    }

    public long ReadUnsigned() => reader.Read7BitEncodedInt64();

    private void ReadStruct(Dictionary<(int, int), long> integers, int outer, int depth)
    {
        var id = 0;
        while (reader.ReadByte() is var header && (Kind)(header & 15) is not Kind.Stop and var kind)
        {
            id = header >> 4 is > 0 and var step ? id + step : (int)ReadSigned();
            if (kind is Kind.Int or Kind.Long && depth <= 1)
            {
                integers[depth == 0 ? (id, 0) : (outer, id)] = ReadSigned();
            }
            else if (kind is not (Kind.True or Kind.False))
            {
                Skip(kind, integers, id, depth + 1);
            }
        }
    }

    private void Skip(Kind kind, Dictionary<(int, int), long> integers, int id, int depth)
    {
        ArrayLimits.CheckDepth(path, depth);
        switch (kind)
        {
            case Kind.Short or Kind.Int or Kind.Long:
                ReadSigned();
                break;
            case Kind.True or Kind.False or Kind.Byte or Kind.Double or Kind.Binary:
                _file.Seek(Fitting(kind switch { Kind.Double => 8, Kind.Binary => ReadUnsigned(), _ => 1 }), SeekOrigin.Current);
                break;
            case Kind.List:
                var header = reader.ReadByte();
                for (var left = Fitting(header >> 4 is < 15 and var few ? few : ReadUnsigned()); left > 0; left--)
                {
                    Skip((Kind)(header & 15), integers, id, depth + 1);
                }

                break;
            case Kind.Struct:
                ReadStruct(integers, id, depth);
                break;
            default:
                throw new InvalidDataException($"Parquet has no Thrift type {kind}.");
        }
    }

    private long ReadSigned()
    {
        var zigzag = ReadUnsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private long Fitting(long length) => length >= 0 && length <= _length - _file.Position ? length : throw new EndOfStreamException();
}
