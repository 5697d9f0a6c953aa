using System.Numerics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Reporting.Figures.Brains;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>One grid for participants whose millimetres mean the same places.</summary>
/// <param name="Grid">Its cells are those where any participant has a voxel.</param>
/// <param name="VoxelOf">Per participant and voxel, its number among those cells.</param>
/// <param name="Evidence">Why the space counts as shared, as a sentence.</param>
internal sealed record SharedSpace(VoxelGrid Grid, IReadOnlyList<int[]> VoxelOf, string Evidence)
{
    private const int ScannerSpace = 1;
    private const int TalairachSpace = 3;

    /// <summary>Programs round an affine to single precision.</summary>
    private const double AffineTolerance = 0.01;

    /// <summary>
    /// Grids so far apart that one volume around them would pass this size are no one space, whatever they say.
    /// </summary>
    private const double MostCells = 1e8;

    /// <summary>Null unless all grids name one standard space, or are the same grid and none is a scanner's own.</summary>
    public static SharedSpace? Of(IReadOnlyList<VoxelGrid> grids)
    {
        var first = grids[0];
        var isStandard = first.SpaceCode is TalairachSpace or VoxelGrid.MniSpace
            && grids.All(grid => grid.SpaceCode == first.SpaceCode);
        var evidence = isStandard
            ? $"All participants' data is in {(first.SpaceCode == TalairachSpace ? "Talairach" : "MNI")} space."
            : "All participants' data has the same grid, which is taken as a shared space. If their brains were not aligned " +
              "to one another, these maps mean nothing.";
        if (grids.All(grid => AreSame(grid, first)))
        {
            var codes = grids.Select(grid => grid.SpaceCode).ToHashSet();
            var areApart = codes.Overlaps([0, ScannerSpace]) || codes.IsSupersetOf([TalairachSpace, VoxelGrid.MniSpace]);
            return areApart ? null : Joined(grids, evidence);
        }

        return isStandard && OnCoarsest(grids) is { } moved
            ? Joined(moved, $"{evidence} Their grids differ, so each voxel went to the nearest of the coarsest grid.")
            : null;
    }

    private static bool AreSame(VoxelGrid one, VoxelGrid other) => one.Shape.SequenceEqual(other.Shape)
        && one.Affine.Zip(other.Affine).All(pair => Math.Abs(pair.First - pair.Second) <= AffineTolerance);

    private static SharedSpace Joined(IReadOnlyList<VoxelGrid> grids, string evidence)
    {
        var cells = Union(grids.Select(grid => grid.Cells));
        var outline = grids.All(grid => grid.Outline is null) ? null : Union(grids.Select(grid => grid.Outline ?? grid.Cells));
        return new SharedSpace(
            grids[0] with { Cells = cells, Outline = outline },
            [.. grids.Select(grid => Array.ConvertAll(grid.Cells, cell => cells.AsSpan().BinarySearch(cell)))],
            evidence);

        static int[] Union(IEnumerable<int[]> sets) => [.. sets.SelectMany(set => set).Distinct().Order()];
    }

    /// <summary>Each grid with its cells moved to the coarsest one, which is widened to hold them all.</summary>
    private static List<VoxelGrid>? OnCoarsest(IReadOnlyList<VoxelGrid> grids)
    {
        var coarsest = grids.MaxBy(grid => Math.Abs(Matrix(grid).GetDeterminant()))!;
        if (!Matrix4x4.Invert(Matrix(coarsest), out var toIndices))
        {
            return null;
        }

        var all = grids.SelectMany(grid => grid.Cells.Concat(grid.Outline ?? []), Nearest);
        var lowest = all.Aggregate(Vector3.Min);
        var size = all.Aggregate(Vector3.Max) - lowest + Vector3.One;
        if (!((double)size.X * size.Y * size.Z <= MostCells))
        {
            return null;
        }

        int[] shape = [(int)size.X, (int)size.Y, (int)size.Z];
        var (affine, origin) = (coarsest.Affine.ToArray(), Vector3.Transform(lowest, Matrix(coarsest)));
        (affine[3], affine[7], affine[11]) = (origin.X, origin.Y, origin.Z);
        return
        [
            .. grids.Select(grid => new VoxelGrid(shape, affine, Moved(grid, grid.Cells))
            {
                SpaceCode = grid.SpaceCode,
                Outline = grid.Outline is null ? null : Moved(grid, grid.Outline),
            }),
        ];

        // Halves go upward, so that every coarse voxel gets as many fine ones.
        Vector3 Nearest(VoxelGrid grid, int cell) => Vector3.Round(
            Vector3.Transform(Millimetres.Of(grid, cell), toIndices) + new Vector3(0.501f), MidpointRounding.ToNegativeInfinity);

        int[] Moved(VoxelGrid grid, int[] cells) =>
        [
            .. cells.Select(cell => Nearest(grid, cell) - lowest)
                .Select(index => (int)index.X + (shape[0] * ((int)index.Y + (shape[1] * (int)index.Z)))),
        ];
    }

    // Matrix4x4 multiplies row vectors, so it holds the affine transposed.
    private static Matrix4x4 Matrix(VoxelGrid grid)
    {
        var matrix = Matrix4x4.Identity;
        for (var entry = 0; entry < 12; entry++)
        {
            matrix[entry % 4, entry / 4] = (float)grid.Affine[entry];
        }

        return matrix;
    }
}
