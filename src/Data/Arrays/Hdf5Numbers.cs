using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Data.Tables;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>Reads a numeric HDF5 dataset in row-major order, a slab of its first dimension at a time.</summary>
internal sealed class Hdf5Numbers(Hdf5Root root, IH5Dataset dataset, string place)
{
    private const int SlabValues = 1 << 17;

    /// <summary>Every chunk that was written has at least an address in the file.</summary>
    private const int FewestChunkBytes = 8;

    private readonly int[] _shape = Sizes(dataset.Space.Dimensions);

    private bool IsChunked => dataset.Layout.Class == H5DataLayoutClass.Chunked;

    private int[] Ones => Array.ConvertAll(_shape, _ => 1);

    public static int[] Sizes(IEnumerable<ulong> sizes) => [.. sizes.Select(size => (int)Math.Min(size, int.MaxValue))];

    /// <summary>The bytes that the dataset expands to, once it is clear that the file can hold as many.</summary>
    public long CheckedBytes()
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
        {
            throw new Hdf5Survey.UnsupportedException("a virtual dataset");
        }

        var chunk = IsChunked ? ArrayLimits.Count(place, Sizes(dataset.Layout.Chunks)) : 0;
        var bytes = Math.Max(ArrayLimits.StoredCount(place, _shape), chunk) * (double)dataset.Type.Size;
        var chunks = IsChunked ? _shape.Zip(dataset.Layout.Chunks, (size, step) => Math.Ceiling(size / (double)step)) : [];
        return dataset.Type.Size > 0 && bytes <= root.Stream.Length * (IsChunked ? ArrayLimits.DeflateRatio : 1)
            && chunks.Aggregate(1.0, (product, count) => product * count) * FewestChunkBytes <= root.Stream.Length
            ? (long)bytes
            : throw new InvalidDataException("an array is larger than the file can hold");
    }

    public double[] ReadAll() => StoredArray.Join(Blocks(), ArrayLimits.Count(place, _shape));

    public IEnumerable<ReadOnlyMemory<double>> Blocks() => (dataset.Type.Class, dataset.Type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => Blocks<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => Blocks<float>(),
        (H5DataTypeClass.FloatingPoint, 2) => Blocks<Half>(),
        (H5DataTypeClass.FixedPoint, 1) => dataset.Type.FixedPoint.IsSigned ? Blocks<sbyte>() : Blocks<byte>(),
        (H5DataTypeClass.FixedPoint, 2) => dataset.Type.FixedPoint.IsSigned ? Blocks<short>() : Blocks<ushort>(),
        (H5DataTypeClass.FixedPoint, 4) => dataset.Type.FixedPoint.IsSigned ? Blocks<int>() : Blocks<uint>(),
        (H5DataTypeClass.FixedPoint, 8) => dataset.Type.FixedPoint.IsSigned ? Blocks<long>() : Blocks<ulong>(),
        _ => throw new Hdf5Survey.UnsupportedException("a rare type of number"),
    };

    private static ulong[] Unsigned(int[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

    private static HyperslabSelection Box(int[] corner, int[] sizes) => new(sizes.Length, Unsigned(corner), Unsigned(sizes));

    private IEnumerable<ReadOnlyMemory<double>> Blocks<T>()
        where T : unmanaged, INumberBase<T>
    {
        var count = ArrayLimits.StoredCount(place, _shape);
        var block = new double[Math.Min(count, ByteSource.BlockValues)];
        var slabs = count <= SlabValues ? [root.Watch(place, () => dataset.Read<T[]>())]
            : IsChunked ? Layers<T>(count / _shape[0])
            : Rows<T>(count / _shape[0]);
        foreach (var slab in slabs)
        {
            for (var start = 0; start < slab.Length || start == 0; start += Math.Max(1, block.Length))
            {
                var length = Math.Min(block.Length, slab.Length - start);
                TensorPrimitives.ConvertTruncating<T, double>(slab.Span.Slice(start, length), block);
                yield return block.AsMemory(0, length);
            }
        }
    }

    private IEnumerable<Memory<T>> Rows<T>(long rowValues)
        where T : unmanaged
    {
        Limits.Require(rowValues, Array.MaxLength, place, "values in one row");
        var thickness = (int)Math.Max(1, SlabValues / rowValues);
        var buffer = new T[thickness * rowValues];
        for (var row = 0; row < _shape[0]; row += thickness)
        {
            int[] sizes = [Math.Min(thickness, _shape[0] - row), .. _shape[1..]];
            var (slab, corner) = (buffer.AsMemory(0, (int)(sizes[0] * rowValues)), new int[sizes.Length]);
            corner[0] = row;
            yield return root.Watch(place, () =>
            {
                dataset.Read(slab, Box(corner, sizes), memoryDims: Unsigned(sizes));
                return slab;
            });
        }
    }

    // A layer is as thick as a chunk, and is filled chunk by chunk, so that each is decompressed once.
    private IEnumerable<Memory<T>> Layers<T>(long rowValues)
        where T : unmanaged
    {
        var chunk = Sizes(dataset.Layout.Chunks.Take(_shape.Length));
        if (chunk.Length < _shape.Length || chunk.Contains(0))
        {
            throw new InvalidDataException("an array's chunks disagree with its size");
        }

        Limits.Require(Math.Min(chunk[0], _shape[0]) * rowValues, Array.MaxLength, place, "values in one layer of chunks");
        var (layer, corner) = (new T[Math.Min(chunk[0], _shape[0]) * rowValues], new int[_shape.Length]);
        do
        {
            do
            {
                yield return root.Watch(place, () =>
                {
                    Copy(ReadChunk<T>(corner), chunk, corner, layer);
                    return Memory<T>.Empty;
                });
            }
            while (Advance(corner, chunk, _shape, 1, _shape.Length));
            yield return layer.AsMemory(0, (int)(Math.Min(chunk[0], _shape[0] - corner[0]) * rowValues));
        }
        while (Advance(corner, chunk, _shape, 0, 1));
    }

    // PureHDF walks a selection value by value where chunks are thin. Asking it for one value makes it hand over the chunk.
    private ReadOnlySpan<T> ReadChunk<T>(int[] corner)
        where T : unmanaged
    {
        var catcher = new ChunkCatcher();
        ((NativeDataset)dataset).Read<T[]>(new H5DatasetAccess(ChunkCache: catcher), Box(corner, Ones));
        return MemoryMarshal.Cast<byte, T>(catcher.Chunk.Span);
    }

    private void Copy<T>(ReadOnlySpan<T> values, int[] chunk, int[] corner, T[] layer)
    {
        // Chunks at the far edges reach beyond the array.
        int[] sizes = [.. chunk.Select((size, axis) => Math.Min(size, _shape[axis] - corner[axis]))];
        var (within, steps, last) = (new int[sizes.Length], Ones, sizes.Length - 1);
        do
        {
            var (source, target) = (within[0], within[0]);
            for (var axis = 1; axis <= last; axis++)
            {
                (source, target) = ((source * chunk[axis]) + within[axis], (target * _shape[axis]) + corner[axis] + within[axis]);
            }

            values.Slice(source, sizes[last]).CopyTo(layer.AsSpan(target));
        }
        while (Advance(within, steps, sizes, 0, last));
    }

    /// <summary>Counts on like an odometer over a range of axes. False once it has gone round.</summary>
    private static bool Advance(int[] index, int[] steps, int[] ends, int firstAxis, int endAxis)
    {
        for (var axis = endAxis - 1; axis >= firstAxis; axis--)
        {
            if ((long)index[axis] + steps[axis] < ends[axis])
            {
                index[axis] += steps[axis];
                return true;
            }

            index[axis] = 0;
        }

        return false;
    }

    private sealed class ChunkCatcher : IReadingChunkCache
    {
        public Memory<byte> Chunk { get; private set; }

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) => Chunk = chunkReader();
    }
}
