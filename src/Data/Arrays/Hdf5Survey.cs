using System.Buffers.Binary;

namespace NeuroBasis.Data.Arrays;

/// <summary>
/// One walk over the HDF5 structures that MATLAB and h5py write, before PureHDF sees the file. It refuses lengths that the file
/// cannot hold, for which PureHDF would allocate first, and indexes that run in a circle.
/// Offsets follow the HDF5 File Format Specification, version 3.
/// </summary>
internal sealed class Hdf5Survey
{
    private const long MatlabHeaderBytes = 512;
    private const long Undefined = -1;

    private readonly Stream _file;
    private readonly long _length;
    private readonly long _base;
    private readonly bool _isMatlab;
    private readonly Queue<Action> _pending = [];
    private readonly HashSet<long> _visited = [];
    private long _allowance;

    public Hdf5Survey(Stream file, bool isMatlab)
    {
        (_file, _length, _allowance, _isMatlab) = (file, file.Length, 4 * file.Length, isMatlab);
        var block = Read(isMatlab ? MatlabHeaderBytes : 0, 104);
        var (sizes, basePlace, rootPlace) = block[8] switch { 0 => (13, 24, 64), 1 => (13, 28, 68), _ => (9, 12, 36) };
        Expect(block.AsSpan(1).StartsWith("HDF"u8) && block[sizes] == 8 && block[sizes + 1] == 8, "its superblock");
        _base = Long(block, basePlace);
        Expect(_base == 0 || (isMatlab && _base == MatlabHeaderBytes), "its superblock");
        VisitEntry(block.AsSpan(rootPlace - 8, block[8] < 2 ? 40 : 16));
        Finish();
    }

    /// <summary>Checks the target of a reference, which a damaged file may have outside every group.</summary>
    public void Admit(long address)
    {
        Visit(address, () => CheckObject(address));
        Finish();
    }

    public static void Expect(bool condition, string part)
    {
        if (!condition)
        {
            throw new InvalidDataException($"{part} is not as HDF5 lays it out");
        }
    }

    public static long Long(ReadOnlySpan<byte> bytes, int place) => BinaryPrimitives.ReadInt64LittleEndian(bytes[place..]);

    public static uint Word(ReadOnlySpan<byte> bytes, int place) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[place..]);

    public static int Short(ReadOnlySpan<byte> bytes, int place) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[place..]);

    private void Finish()
    {
        while (_pending.TryDequeue(out var step))
        {
            step();
        }
    }

    private void Visit(long address, Action step)
    {
        if (_visited.Add(address))
        {
            _pending.Enqueue(step);
        }
    }

    private void VisitEntry(ReadOnlySpan<byte> entry)
    {
        var header = Long(entry, 8);
        Visit(header, () => CheckObject(header));

        // A group's entry may repeat where its tree and its heap of names are, and PureHDF trusts that copy.
        if (entry.Length >= 40 && Word(entry, 16) == 1)
        {
            VisitGroup(Long(entry, 24), Long(entry, 32));
        }
    }

    private void CheckObject(long address)
    {
        var prefix = Read(address, 16);
        if (!prefix.AsSpan().StartsWith("OHDR"u8))
        {
            Expect(prefix[0] == 1, "an object header");
            CheckMessages(Read(address + 16, Word(prefix, 8)));
        }
    }

    private void CheckMessages(ReadOnlySpan<byte> block)
    {
        var holdsHeapText = false;
        while (block.Length >= 8)
        {
            var type = (Hdf5Message)Short(block, 0);
            var body = block.Slice(8, Short(block, 2));
            Hdf5Messages.Check(type, flags: block[4], body, _isMatlab);
            holdsHeapText |= type == Hdf5Message.Datatype && Hdf5Messages.IsVariableLength(body);
            if (type == Hdf5Message.Continuation)
            {
                var (address, length) = (Long(body, 0), Long(body, 8));
                Expect(_visited.Add(address), "an object header");
                _pending.Enqueue(() => CheckMessages(Read(address, length)));
            }
            else if (type == Hdf5Message.SymbolTable)
            {
                VisitGroup(Long(body, 0), Long(body, 8));
            }
            else if (type == Hdf5Message.Layout && Hdf5Messages.ChunkTree(body) is (not Undefined and var tree, var rank))
            {
                VisitTree(tree, keyBytes: 8 + (8 * rank), (key, chunk) => Require(chunk, Word(key, 0)));
            }
            else if (type == Hdf5Message.Layout && holdsHeapText && Hdf5Messages.Extent(body) is (not Undefined, _) extent)
            {
                CheckHeapText(Read(extent.Address, extent.Bytes));
            }

            block = block[(8 + body.Length)..];
        }
    }

    // Each text is a length, the address of a collection of texts, and an index into that.
    private void CheckHeapText(byte[] texts)
    {
        foreach (var text in texts.Chunk(16))
        {
            Require(0, Word(text, 0));
            if (Long(text, 4) is not 0 and var collection)
            {
                Visit(collection, () => CheckCollection(Read(collection, Long(Read(collection, 16), 8))));
            }
        }
    }

    private static void CheckCollection(ReadOnlySpan<byte> collection)
    {
        for (var rest = collection[16..]; rest.Length >= 16 && Short(rest, 0) != 0;)
        {
            Expect((ulong)Long(rest, 8) <= (ulong)rest.Length - 16, "a list of names");
            rest = rest[Math.Min(rest.Length, 16 + (((int)Long(rest, 8) + 7) & ~7))..];
        }
    }

    private void VisitGroup(long tree, long heapAddress)
    {
        var heap = Read(heapAddress, 32);
        Require(Long(heap, 24), Long(heap, 8));
        VisitTree(tree, keyBytes: 8, (_, node) => Visit(node, () => CheckEntries(node)));
    }

    private void CheckEntries(long node)
    {
        foreach (var entry in Read(node + 8, 40 * Short(Read(node, 8), 6)).Chunk(40))
        {
            var isSoftLink = Word(entry, 16) == 2;
            Expect(Word(entry, 16) < 2 || (isSoftLink && !_isMatlab), "a link");
            if (!isSoftLink)
            {
                VisitEntry(entry);
            }
        }
    }

    private void VisitTree(long address, int keyBytes, Action<byte[], long> visitLeaf) => Visit(address, () =>
    {
        var node = Read(address, 24);
        Expect(node.AsSpan().StartsWith("TREE"u8), "an index");
        foreach (var entry in Read(address + 24, Short(node, 6) * (keyBytes + 8L)).Chunk(keyBytes + 8))
        {
            if (node[5] == 0)
            {
                visitLeaf(entry, Long(entry, keyBytes));
            }
            else
            {
                Expect(!_visited.Contains(Long(entry, keyBytes)), "an index");
                VisitTree(Long(entry, keyBytes), keyBytes, visitLeaf);
            }
        }
    });

    private void Require(long address, long length)
    {
        if (address < 0 || length < 0 || address > _length || length > Math.Min(Array.MaxLength, _length - _base - address))
        {
            throw new EndOfStreamException();
        }
    }

    private byte[] Read(long address, long length)
    {
        Require(address, length);
        Expect((_allowance -= length) >= 0, "its structure");
        var bytes = new byte[length];
        _file.Position = _base + address;
        _file.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A sound part of HDF5 that is not read. The message names it.</summary>
    internal sealed class UnsupportedException(string part) : Exception(part);
}
