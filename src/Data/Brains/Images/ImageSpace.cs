using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Images;

/// <summary>
/// What a file says of its voxels: how many there are and, if it knows, where they lie and what they are called.
/// </summary>
internal sealed record ImageSpace(int Count)
{
    public Volume? Volume { get; init; }

    public SurfaceSpace? Surface { get; init; }

    public IReadOnlyList<string>? VoxelNames { get; init; }

    /// <summary>The atlases that come with the data. The first is used unless another is asked for.</summary>
    public IReadOnlyList<(string Name, Func<Overlay> Read)> Atlases { get; init; } = [];

    /// <summary>Whether the file holds a whole volume or surface, from which a mask can choose.</summary>
    public bool TakesMask => Volume is { Cells: null } || Surface is not null;

    public string Unit => Surface is null ? "voxels" : Surface.Volume is null ? "vertices" : "vertices and voxels";

    public string Size => $"{(Volume is { Cells: null } ? ArrayValue.Describe(Volume.Shape) : Count)} {Unit}";

    public static ImageSpace Of(Volume volume) => new(volume.VoxelCount) { Volume = volume };

    public static ImageSpace Of(SurfaceSpace surface) =>
        new(surface.Places?.Length ?? surface.PlaceCount()) { Surface = surface };

    /// <summary>Why the n-th voxel here and there are not the same voxel. Null if they are.</summary>
    public string? DifferenceFrom(ImageSpace other) =>
        Size != other.Size || (Volume is null) != (other.Volume is null) ? $"{Size} against {other.Size}"
        : Volume is { } volume && !volume.HasGridOf(other.Volume!) ? "their affines differ"
        : Volume?.IsRowMajor != other.Volume?.IsRowMajor || !Same(Volume?.Cells, other.Volume?.Cells) ? "their voxels differ"
        : Surface is { } surface && !SameStructures(surface, other.Surface!) ? "their structures or vertices differ"
        : VoxelNames is { } names && other.VoxelNames?.SequenceEqual(names, Names.Comparer) == false ? "their columns differ"
        : null;

    private static bool Same(int[]? left, int[]? right) => left.AsSpan().SequenceEqual(right);

    private static bool SameStructures(SurfaceSpace left, SurfaceSpace right) =>
        left.Structures.Count == right.Structures.Count && left.Structures.Zip(right.Structures).All(pair =>
            (pair.First.Name, pair.First.Vertices) == (pair.Second.Name, pair.Second.Vertices)
            && Same(pair.First.Indices, pair.Second.Indices));
}
