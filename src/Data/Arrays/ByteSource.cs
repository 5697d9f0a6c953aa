using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace NeuroBasis.Data.Arrays;

internal enum NumberType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Float16,
    Int32,
    UInt32,
    Float32,
    Int64,
    UInt64,
    Float64,
}

/// <summary>Reads forward through a stream in either byte order, and allocates only for bytes that can be there.</summary>
/// <param name="stream">The bytes.</param>
/// <param name="length">The most that the stream can hold.</param>
internal sealed class ByteSource(Stream stream, long length)
{
    /// <summary>As doubles, these stay in the processor's cache and off the large object heap.</summary>
    public const int BlockValues = 1 << 13;

    private const int BlockBytes = 1 << 16;

    public bool IsBigEndian { get; set; }

    public long Position { get; private set; }

    /// <summary>For a whole file's content, which is gzipped if the stream cannot seek.</summary>
    public static ByteSource Over(Stream content, string path) =>
        new(content, content.CanSeek ? content.Length : StoredBytes(path) * ArrayLimits.DeflateRatio);

    public static int SizeOf(NumberType type) => type switch
    {
        NumberType.Int8 or NumberType.UInt8 => 1,
        NumberType.Int16 or NumberType.UInt16 or NumberType.Float16 => 2,
        NumberType.Int32 or NumberType.UInt32 or NumberType.Float32 => 4,
        _ => 8,
    };

    public void Require(long bytes)
    {
        if (bytes < 0 || bytes > length - Position)
        {
            throw new EndOfStreamException();
        }
    }

    /// <summary>The same for bytes that may be compressed.</summary>
    public void RequireCompressed(long bytes) => Require(bytes / ArrayLimits.DeflateRatio);

    public byte[] ReadBytes(int count)
    {
        Require(count);
        var bytes = new byte[count];
        Fill(bytes);
        return bytes;
    }

    public uint ReadUInt32()
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        Fill(bytes);
        return IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
    }

    public void SkipTo(long position)
    {
        if (position < Position)
        {
            throw new InvalidDataException("a part is longer than the space that it was given");
        }

        Require(position - Position);
        Span<byte> discarded = stackalloc byte[1024];
        while (Position < position)
        {
            Fill(discarded[..(int)Math.Min(discarded.Length, position - Position)]);
        }
    }

    /// <summary>Reads a little past the data, which makes a compressed stream verify its checksum.</summary>
    public void Finish() => stream.ReadAtLeast(stackalloc byte[1024], 1024, throwOnEndOfStream: false);

    public double[] ReadNumbers(NumberType type, int count)
    {
        Require((long)count * SizeOf(type));
        var values = GC.AllocateUninitializedArray<double>(count);
        ReadNumbers(type, values);
        return values;
    }

    /// <summary>Checks now that so many numbers can follow, and reads them when the result is enumerated.</summary>
    public IEnumerable<ReadOnlyMemory<double>> ReadBlocks(NumberType type, long count)
    {
        Require(count * SizeOf(type));
        return Blocks();

        IEnumerable<ReadOnlyMemory<double>> Blocks()
        {
            var block = new double[Math.Min(count, BlockValues)];
            for (var left = count; left > 0; left -= block.Length)
            {
                var values = block.AsMemory(0, (int)Math.Min(left, block.Length));
                ReadNumbers(type, values.Span);
                yield return values;
            }

            Finish();
        }
    }

    public void ReadNumbers(NumberType type, Span<double> values)
    {
        var size = SizeOf(type);
        var buffer = ArrayPool<byte>.Shared.Rent(BlockBytes);
        while (!values.IsEmpty)
        {
            var count = Math.Min(values.Length, BlockBytes / size);
            var block = buffer.AsSpan(0, count * size);
            Fill(block);
            Decode(block, type, IsBigEndian, values[..count]);
            values = values[count..];
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Converts stored numbers to doubles. The bytes are reordered in place.</summary>
    public static void Decode(Span<byte> bytes, NumberType type, bool isBigEndian, Span<double> values)
    {
        var size = SizeOf(type);
        if (isBigEndian == BitConverter.IsLittleEndian)
        {
            for (var start = 0; start + size <= bytes.Length; start += size)
            {
                bytes.Slice(start, size).Reverse();
            }
        }

        Widening widen = type switch
        {
            NumberType.Int8 => Widen<sbyte>,
            NumberType.UInt8 => Widen<byte>,
            NumberType.Int16 => Widen<short>,
            NumberType.UInt16 => Widen<ushort>,
            NumberType.Float16 => Widen<Half>,
            NumberType.Int32 => Widen<int>,
            NumberType.UInt32 => Widen<uint>,
            NumberType.Float32 => Widen<float>,
            NumberType.Int64 => Widen<long>,
            NumberType.UInt64 => Widen<ulong>,
            _ => Widen<double>,
        };
        widen(bytes, values);
    }

    // FileInfo would give a symbolic link's own length, and data sets under git-annex are all links.
    private static long StoredBytes(string path)
    {
        using var file = File.OpenHandle(path);
        return RandomAccess.GetLength(file);
    }

    private delegate void Widening(ReadOnlySpan<byte> bytes, Span<double> values);

    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T> => TensorPrimitives.ConvertTruncating(MemoryMarshal.Cast<byte, T>(bytes), values);

    private void Fill(Span<byte> bytes)
    {
        Require(bytes.Length);
        stream.ReadExactly(bytes);
        Position += bytes.Length;
    }
}
