namespace NeuroBasis.Evaluation.Studies;

/// <summary>Where a participant's values lie on the cortical surfaces and, in CIFTI, in the structures below them.</summary>
/// <param name="Format">The format that they came in, and that maps go out in.</param>
/// <param name="Structures">In the input's order. Their places are numbered through, from zero.</param>
internal sealed record SurfaceSpace(string Format, IReadOnlyList<BrainStructure> Structures)
{
    public const string Cifti = "CIFTI";
    public const string Gifti = "GIFTI";

    /// <summary>Each voxel's place. Null means that the voxels are all places, in order.</summary>
    public int[]? Places { get; init; }

    /// <summary>The volume of the structures that are no surface. Its cells are not listed.</summary>
    public VoxelGrid? Volume { get; init; }

    public int PlaceCount() => Structures.Sum(structure => structure.PlaceCount());

    public int PlaceOf(int voxel) => Places?[voxel] ?? voxel;

    /// <summary>The space of some of the voxels.</summary>
    public SurfaceSpace Keep(IEnumerable<int> voxels) => this with { Places = [.. voxels.Select(PlaceOf)] };

    /// <summary>A voxel's structure, and its vertex or its cell of the volume there.</summary>
    public (BrainStructure Structure, int Index) Locate(int voxel)
    {
        var (place, at) = (PlaceOf(voxel), 0);
        for (; place >= Structures[at].PlaceCount(); at++)
        {
            place -= Structures[at].PlaceCount();
        }

        return (Structures[at], Structures[at].Indices?[place] ?? place);
    }

    /// <summary>As in cortex_left_1204.</summary>
    public string NameOf(int voxel)
    {
        var (structure, index) = Locate(voxel);
        return FormattableString.Invariant($"{structure.Name.ToLowerInvariant()}_{index}");
    }
}

/// <summary>A hemisphere, or a structure of voxels such as the left thalamus.</summary>
/// <param name="Name">CIFTI's name without its prefix, as in CORTEX_LEFT.</param>
/// <param name="Vertices">The size of the whole surface, or zero for a structure of voxels.</param>
/// <param name="Indices">The vertices or cells that have values. Null means every vertex.</param>
internal sealed record BrainStructure(string Name, int Vertices, int[]? Indices = null)
{
    public const string LeftCortex = "CORTEX_LEFT";
    public const string RightCortex = "CORTEX_RIGHT";

    /// <summary>A surface that its file does not name.</summary>
    public const string Unnamed = "SURFACE";

    public int PlaceCount() => Indices?.Length ?? Vertices;
}
