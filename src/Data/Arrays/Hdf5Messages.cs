using static NeuroBasis.Data.Arrays.Hdf5Survey;

namespace NeuroBasis.Data.Arrays;

internal enum Hdf5Message
{
    Datatype = 3,
    OldFillValue = 4,
    FillValue = 5,
    Link = 6,
    ExternalFiles = 7,
    Layout = 8,
    Attribute = 12,
    Continuation = 16,
    SymbolTable = 17,
}

/// <summary>Checks that the lengths inside a message of an HDF5 object header fit that message.</summary>
internal static class Hdf5Messages
{
    private const int SharedFlag = 2;
    private const int Compact = 0;
    private const int Contiguous = 1;
    private const int Chunked = 2;

    public static void Check(Hdf5Message type, int flags, ReadOnlySpan<byte> body, bool isMatlab)
    {
        if ((flags & SharedFlag) != 0)
        {
            throw new UnsupportedException("a named data type");
        }

        var claimed = type switch
        {
            Hdf5Message.OldFillValue => Word(body, 0),
            Hdf5Message.FillValue when body is [1 or 2, _, _, not 0, ..] => Word(body, 4),
            Hdf5Message.FillValue when body is [1, ..] => Math.Max(0, (int)Word(body, 4)),
            Hdf5Message.FillValue when body is [3, var bits, ..] && (bits & 0x20) != 0 => Word(body, 2),
            Hdf5Message.Layout when body is [1 or 2, var rank, Compact, ..] => Word(body, 8 + (4 * rank)),
            Hdf5Message.Attribute => AttributeBytes(body, isMatlab),

            // The low bits give the width of the name's length; bit 3 marks a link to another place or file.
            Hdf5Message.Link when (body[1] & 0b1010) != 0 => throw new UnsupportedException("a link to another place or file"),
            Hdf5Message.ExternalFiles => throw new UnsupportedException("data in other files"),
            _ => 0,
        };
        Expect(claimed <= body.Length, "an object's description");
    }

    /// <summary>The index of a chunked array, and the coordinates in each of its keys.</summary>
    public static (long Address, int Rank)? ChunkTree(ReadOnlySpan<byte> layout) => layout switch
    {
        [1 or 2, var rank, Chunked, ..] => (Long(layout, 8), rank),
        [3, Chunked, var rank, ..] => (Long(layout, 3), rank),
        _ => null,
    };

    /// <summary>Where an array lies that is stored in one piece.</summary>
    public static (long Address, long Bytes)? Extent(ReadOnlySpan<byte> layout) =>
        layout is [3, Contiguous, ..] ? (Long(layout, 2), Long(layout, 10)) : null;

    public static bool IsVariableLength(ReadOnlySpan<byte> type) => (type[0] & 0xF) == 9;

    private static double AttributeBytes(ReadOnlySpan<byte> body, bool isMatlab)
    {
        var version = body[0];
        int Padded(int bytes) => version == 1 ? (bytes + 7) & ~7 : bytes;
        var rest = body[(version == 3 ? 9 : 8)..];
        var (nameBytes, typeBytes) = (Short(body, 2), Short(body, 4));
        var type = rest.Slice(Padded(nameBytes), typeBytes);
        var space = rest[(Padded(nameBytes) + Padded(typeBytes))..];

        // PureHDF goes by the content of the name and the type, so that has to agree with their stated lengths.
        Expect(
            (version == 1 || body[1] == 0) && rest.IndexOf((byte)0) == nameBytes - 1
                && (Padded(TypeBytes(type)) == Padded(typeBytes) || (!isMatlab && TypeBytes(type) < 0)),
            "an attribute");
        double bytes = Word(type, 4);
        for (var axis = 0; axis < space[1]; axis++)
        {
            bytes *= (ulong)Long(space, (space[0] == 1 ? 8 : 4) + (8 * axis));
        }

        return bytes;
    }

    // By class: integers, floats, strings and references, sequences of another type.
    private static int TypeBytes(ReadOnlySpan<byte> type) => (type[0] & 0xF) switch
    {
        0 => 12,
        1 => 20,
        3 or 7 => 8,
        9 when (type[8] & 0xF) != 9 => 8 + TypeBytes(type[8..]),
        _ => int.MinValue,
    };
}
