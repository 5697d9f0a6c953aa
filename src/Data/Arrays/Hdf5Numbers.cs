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

    /// <summary>Every chunk that was written has at least an address in the file.</summary>
    private const int FewestChunkBytes = 8;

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
            : IsChunked ? new Hdf5Chunks<T>(root, dataset, place).Layers(count / _shape[0])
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
            var slab = buffer.AsMemory(0, (int)(sizes[0] * rowValues));
            var corner = new int[sizes.Length];
            corner[0] = row;
            yield return root.Watch(place, () =>
            {
                dataset.Read(slab, Box(corner, sizes), memoryDims: Unsigned(sizes));
                return slab;
            });
        }
    }
}
