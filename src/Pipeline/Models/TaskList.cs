using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Pipeline.Models;

/// <summary>What a model predicts: the tasks' names and, if they are voxels, where they lie.</summary>
internal sealed record TaskList(IReadOnlyList<string> Names, VoxelGrid? Grid = null, SurfaceSpace? Surface = null)
{
    public int Count => Names.Count;

    /// <summary>Some of an input's voxels. Each keeps its name there, or else is called by its place or its number.</summary>
    public static TaskList OfVoxels(int[] kept, IReadOnlyList<string>? names, VoxelGrid? grid, SurfaceSpace? surface) => new(
        Array.ConvertAll(kept, voxel => names?[voxel] is [_, ..] name ? name
            : grid is not null ? PlaceName(grid, grid.Cells[voxel])
            : surface?.NameOf(voxel) ?? $"v{voxel + 1}"),
        grid is null ? null : grid with { Cells = Array.ConvertAll(kept, voxel => grid.Cells[voxel]), Outline = null },
        surface?.Keep(kept));

    private static string PlaceName(VoxelGrid grid, int cell) =>
        $"i{cell % grid.Shape[0]}j{cell / grid.Shape[0] % grid.Shape[1]}k{cell / grid.Shape[0] / grid.Shape[1]}";
}
