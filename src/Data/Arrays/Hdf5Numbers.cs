using System.Numerics;
using System.Numerics.Tensors;
using NeuroBasis.Data.Tables;
using PureHDF;
using PureHDF.Selections;

namespace NeuroBasis.Data.Arrays;

/// <summary>Reads a numeric HDF5 dataset in row-major order, a slab of its first dimension at a time.</summary>
internal sealed class Hdf5Numbers(Hdf5Root root, IH5Dataset dataset, string place)
{
    private const int SlabValues = 1 << 17;

    private readonly int[] _shape = Sizes(dataset.Space.Dimensions);

    private bool IsChunked => dataset.Layout.Class == H5DataLayoutClass.Chunked;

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
        return bytes >= 0 && dataset.Type.Size > 0 && bytes <= root.Stream.Length * (IsChunked ? ArrayLimits.DeflateRatio : 1)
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

    private static int Product(IEnumerable<int> sizes) => sizes.Aggregate(1, (product, size) => checked(product * size));

    private IEnumerable<ReadOnlyMemory<double>> Blocks<T>()
        where T : unmanaged, INumberBase<T>
    {
        var count = ArrayLimits.StoredCount(place, _shape);
        var block = new double[Math.Min(count, ByteSource.BlockValues)];
        foreach (var slab in count <= SlabValues ? [root.Watch(place, () => dataset.Read<T[]>())] : Slabs<T>(count))
        {
            for (var start = 0; start < slab.Length; start += block.Length)
            {
                var length = Math.Min(block.Length, slab.Length - start);
                TensorPrimitives.ConvertTruncating<T, double>(slab.Span.Slice(start, length), block);
                yield return block.AsMemory(0, length);
            }
        }
    }

    // A slab is as thick as a chunk, and is filled chunk by chunk, so that each is decompressed once.
    private IEnumerable<Memory<T>> Slabs<T>(long count)
        where T : unmanaged
    {
        var rowValues = count / _shape[0];
        int[] tile = IsChunked ? Sizes(dataset.Layout.Chunks) : [(int)Math.Max(1, SlabValues / rowValues), .. _shape[1..]];
        if (tile.Length < _shape.Length || tile.Contains(0))
        {
            throw new InvalidDataException("an array's chunks disagree with its size");
        }

        tile = [.. _shape.Zip(tile, Math.Min)];
        Limits.Require(tile[0] * rowValues, Array.MaxLength, place, "values in one layer of chunks");
        var (slab, buffer) = (new T[tile[0] * rowValues], new T[Product(tile)]);
        for (var row = 0; row < _shape[0]; row += tile[0])
        {
            var corner = new int[_shape.Length];
            corner[0] = row;
            do
            {
                root.Watch(place, () => ReadTile(corner, tile, buffer, slab));
            }
            while (Advance(corner, tile, _shape, 1, _shape.Length));
            yield return slab.AsMemory(0, (int)(Math.Min(tile[0], _shape[0] - row) * rowValues));
        }
    }

    private bool ReadTile<T>(int[] corner, int[] tile, T[] buffer, T[] slab)
        where T : unmanaged
    {
        int[] sizes = [.. tile.Select((size, axis) => Math.Min(size, _shape[axis] - corner[axis]))];
        ulong[] blocks = [.. sizes.Select(size => (ulong)size)];
        var values = buffer.AsMemory(0, Product(sizes));
        dataset.Read(
            values, new HyperslabSelection(sizes.Length, [.. corner.Select(start => (ulong)start)], blocks), memoryDims: blocks);
        var (within, steps, last) = (new int[sizes.Length], Array.ConvertAll(sizes, _ => 1), sizes.Length - 1);
        do
        {
            var target = within[0];
            for (var axis = 1; axis <= last; axis++)
            {
                target = (target * _shape[axis]) + corner[axis] + within[axis];
            }

            values[..sizes[last]].CopyTo(slab.AsMemory(target));
            values = values[sizes[last]..];
        }
        while (Advance(within, steps, sizes, 0, last));
        return true;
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
}
