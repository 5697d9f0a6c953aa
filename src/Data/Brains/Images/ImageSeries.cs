using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Images;

/// <summary>Neighbouring values of one image. They may be changed in place, and last until the next part is read.</summary>
/// <param name="Image">Which image.</param>
/// <param name="Start">The first value's place among the voxels that were asked for.</param>
/// <param name="Values">The values. A part without any only says that reading goes on.</param>
internal readonly record struct ImagePart(int Image, int Start, Memory<double> Values);

/// <summary>The images of a file, which are read in the order that they are stored in and never held whole.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Space">Their voxels.</param>
/// <param name="Read">Reads the given voxels, which ascend. For any one voxel, the images come in order.</param>
internal sealed record ImageSeries(int Count, ImageSpace Space, Func<int[], IEnumerable<ImagePart>> Read)
{
    private const int TileValues = 1 << 20;

    /// <summary>Whether the values are in memory after all, since their format has to be read whole.</summary>
    public bool IsHeld { get; init; }

    /// <summary>How far from zero the file's rounding can put a zero.</summary>
    public double Dust { get; init; }

    /// <summary>For images in memory.</summary>
    public static ImageSeries Holding(IReadOnlyList<double[]> images, ImageSpace space) =>
        ImageByImage(images.Count, space, images.Select(image => new ReadOnlyMemory<double>(image))) with { IsHeld = true };

    /// <summary>For values that are stored one image after the other.</summary>
    public static ImageSeries ImageByImage(int count, ImageSpace space, IEnumerable<ReadOnlyMemory<double>> blocks) =>
        new(count, space, voxels => Gather(Cut(blocks, space.Count), voxels));

    /// <summary>For values that are stored one voxel after the other.</summary>
    public static ImageSeries VoxelByVoxel(int count, ImageSpace space, IEnumerable<ReadOnlyMemory<double>> blocks) =>
        new(count, space, voxels => Transpose(Cut(blocks, count), count, voxels));

    /// <summary>The same images of two surfaces or matrices, as one series.</summary>
    public static ImageSeries SideBySide(ImageSeries left, ImageSeries right)
    {
        var space = left.Space.Surface is { } surface
            ? ImageSpace.Of(new SurfaceSpace(SurfaceSpace.Gifti, [.. surface.Structures, .. right.Space.Surface!.Structures]))
            : new ImageSpace(left.Space.Count + right.Space.Count);
        return new ImageSeries(left.Count, space, voxels =>
        {
            var split = CountBelow(voxels, left.Space.Count);
            return left.Read(voxels[..split]).Concat(right
                .Read(Array.ConvertAll(voxels[split..], voxel => voxel - left.Space.Count))
                .Select(part => part with { Start = part.Start + split }));
        });
    }

    /// <summary>Every voxel of the first image.</summary>
    public double[] ReadFirst(bool toTheEnd = true)
    {
        var values = new double[Space.Count];
        var filled = 0;
        foreach (var part in Read([.. Enumerable.Range(0, Space.Count)]).Where(part => part.Image == 0))
        {
            part.Values.CopyTo(values.AsMemory(part.Start));
            if ((filled += part.Values.Length) == values.Length && !toTheEnd)
            {
                break;
            }
        }

        return values;
    }

    private static int CountBelow(int[] ascending, int limit) =>
        Array.BinarySearch(ascending, limit) is var found && found >= 0 ? found : ~found;

    /// <summary>Cuts blocks so that none crosses the end of a row.</summary>
    private static IEnumerable<Piece> Cut(IEnumerable<ReadOnlyMemory<double>> blocks, int rowLength)
    {
        var row = 0;
        var start = 0;
        foreach (var block in blocks)
        {
            if (block.IsEmpty)
            {
                yield return default;
            }

            for (var rest = block; !rest.IsEmpty;)
            {
                var length = Math.Min(Math.Min(rest.Length, rowLength - start), ByteSource.BlockValues);
                yield return new Piece(row, start, rest[..length]);
                rest = rest[length..];
                (row, start) = start + length == rowLength ? (row + 1, 0) : (row, start + length);
            }
        }
    }

    private static IEnumerable<ImagePart> Gather(IEnumerable<Piece> pieces, int[] voxels)
    {
        var buffer = new double[Math.Min(voxels.Length, ByteSource.BlockValues)];
        foreach (var piece in pieces)
        {
            var first = CountBelow(voxels, piece.Start);
            var end = CountBelow(voxels, piece.Start + piece.Values.Length);
            piece.Pick(voxels.AsSpan(first..end), buffer);
            yield return new ImagePart(piece.Row, first, buffer.AsMemory(0, end - first));
        }
    }

    // A tile holds every image's values for some voxels.
    private static IEnumerable<ImagePart> Transpose(IEnumerable<Piece> pieces, int count, int[] voxels)
    {
        var width = Math.Min(voxels.Length, Math.Max(1, TileValues / count));
        var tile = new double[count * width];
        var first = 0;
        var next = 0;
        foreach (var piece in pieces)
        {
            if (piece.Values.IsEmpty || next == voxels.Length || piece.Row != voxels[next])
            {
                yield return default;
                continue;
            }

            piece.Scatter(tile.AsSpan((piece.Start * width) + next - first), width);
            if (piece.Start + piece.Values.Length == count && (++next - first == width || next == voxels.Length))
            {
                for (var image = 0; image < count; image++)
                {
                    yield return new ImagePart(image, first, tile.AsMemory(image * width, next - first));
                }

                first = next;
            }
        }
    }

    private readonly record struct Piece(int Row, int Start, ReadOnlyMemory<double> Values)
    {
        public void Pick(ReadOnlySpan<int> places, Span<double> target)
        {
            var values = Values.Span;
            if (places.Length == values.Length)
            {
                values.CopyTo(target);
                return;
            }

            for (var index = 0; index < places.Length; index++)
            {
                target[index] = values[places[index] - Start];
            }
        }

        public void Scatter(Span<double> target, int step)
        {
            var values = Values.Span;
            for (var index = 0; index < values.Length; index++)
            {
                target[index * step] = values[index];
            }
        }
    }
}
