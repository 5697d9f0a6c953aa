using System.Runtime.InteropServices;
using NeuroBasis.Data.Tables;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>Reads a chunked HDF5 dataset in layers that are as thick as a chunk, so that each is decompressed once.</summary>
internal sealed class Hdf5Chunks<T>
    where T : unmanaged
{
    /// <summary>Small chunks are fetched together up to this size, since PureHDF reads the index anew for each request.</summary>
    private const int BatchValues = 1 << 17;

    private readonly Hdf5Root _root;
    private readonly NativeDataset _dataset;
    private readonly string _place;
    private readonly int[] _shape;
    private readonly int[] _chunk;

    /// <summary>The extent of a batch of chunks along each axis.</summary>
    private readonly int[] _batch;

    public Hdf5Chunks(Hdf5Root root, IH5Dataset dataset, string place)
    {
        _root = root;
        _dataset = (NativeDataset)dataset;
        _place = place;
        _shape = Hdf5Numbers.Sizes(dataset.Space.Dimensions);
        _chunk = Hdf5Numbers.Sizes(dataset.Layout.Chunks.Take(_shape.Length));
        if (_chunk.Length < _shape.Length || _chunk.Contains(0))
        {
            throw new InvalidDataException("an array's chunks disagree with its size");
        }

        _batch = [.. _chunk];
        var room = BatchValues / ArrayLimits.Count(place, _chunk);
        for (var axis = _shape.Length - 1; axis > 0 && room > 1; axis--)
        {
            var count = Math.Min(room, ChunksOver(_shape[axis], axis));
            _batch[axis] *= count;
            room /= count;
        }
    }

    /// <summary>The layers in order, with an empty one after each batch of chunks. A layer lasts until the next.</summary>
    public IEnumerable<Memory<T>> Layers(long rowValues)
    {
        var layerValues = Math.Min(_chunk[0], _shape[0]) * rowValues;
        Limits.Require(layerValues, Array.MaxLength, _place, "values in one layer of chunks");
        var layer = new T[layerValues];
        var corner = new int[_shape.Length];
        do
        {
            do
            {
                yield return _root.Watch(_place, () =>
                {
                    ReadBatch(corner, layer);
                    return Memory<T>.Empty;
                });
            }
            while (Advance(corner, _batch, _shape, 1, _shape.Length));
            yield return layer.AsMemory(0, (int)(Math.Min(_chunk[0], _shape[0] - corner[0]) * rowValues));
        }
        while (Advance(corner, _batch, _shape, 0, 1));
    }

    /// <summary>Counts on like an odometer over a range of axes. False once it has gone round.</summary>
    private static bool Advance(Span<int> index, ReadOnlySpan<int> steps, ReadOnlySpan<int> ends, int firstAxis, int endAxis)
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

    private static ulong[] Unsigned(IEnumerable<int> numbers) => [.. numbers.Select(number => (ulong)number)];

    private int ChunksOver(int length, int axis) => ((length - 1) / _chunk[axis]) + 1;

    // PureHDF walks a selection value by value where chunks are thin. Asking it for each chunk's first value makes it hand
    // over the whole chunks, in row-major order.
    private void ReadBatch(int[] corner, T[] layer)
    {
        int[] extent = [.. _batch.Select((size, axis) => Math.Min(size, _shape[axis] - corner[axis]))];
        var counts = Unsigned(extent.Select(ChunksOver));
        var ones = Unsigned(_shape.Select(_ => 1));
        var firstValues = new HyperslabSelection(_shape.Length, Unsigned(corner), Unsigned(_chunk), counts, blocks: ones);
        var catcher = new ChunkCatcher();
        _dataset.Read<T[]>(new H5DatasetAccess(ChunkCache: catcher), firstValues);

        var offset = new int[_shape.Length];
        do
        {
            Copy(MemoryMarshal.Cast<byte, T>(catcher.Chunks.Dequeue().Span), corner, offset, layer);
        }
        while (Advance(offset, _chunk, extent, 0, _shape.Length));
    }

    /// <summary>Copies the chunk that lies at an offset from its batch's corner, in runs along one axis.</summary>
    private void Copy(ReadOnlySpan<T> values, int[] corner, int[] offset, T[] layer)
    {
        var rank = _shape.Length;
        Span<int> sizes = stackalloc int[rank];
        Span<int> steps = stackalloc int[rank];
        Span<int> within = stackalloc int[rank];

        // A run lies along the last axis on which a chunk is thicker than one value, so it is in one piece in the chunk.
        var along = 0;
        for (var axis = 0; axis < rank; axis++)
        {
            // Chunks at the far edges reach beyond the array.
            sizes[axis] = Math.Min(_chunk[axis], _shape[axis] - corner[axis] - offset[axis]);
            steps[axis] = 1;
            along = _chunk[axis] > 1 ? axis : along;
        }

        var stride = 1;
        for (var axis = along + 1; axis < rank; axis++)
        {
            stride *= _shape[axis];
        }

        do
        {
            var source = within[0];
            var target = within[0];
            for (var axis = 1; axis < rank; axis++)
            {
                source = (source * _chunk[axis]) + within[axis];
                target = (target * _shape[axis]) + corner[axis] + offset[axis] + within[axis];
            }

            Scatter(values.Slice(source, sizes[along]), layer.AsSpan(target), stride);
        }
        while (Advance(within, steps, sizes, 0, along));
    }

    private static void Scatter(ReadOnlySpan<T> run, Span<T> target, int stride)
    {
        if (stride == 1)
        {
            run.CopyTo(target);
            return;
        }

        for (var index = 0; index < run.Length; index++)
        {
            target[index * stride] = run[index];
        }
    }

    private sealed class ChunkCatcher : IReadingChunkCache
    {
        public Queue<Memory<byte>> Chunks { get; } = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            var chunk = chunkReader();
            Chunks.Enqueue(chunk);
            return chunk;
        }
    }
}
