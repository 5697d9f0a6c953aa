using System.Numerics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>A voxel whose value is the most extreme nearby.</summary>
/// <param name="Entry">Its place among the map's voxels.</param>
/// <param name="Value">Its value.</param>
/// <param name="Place">Its centre, in millimetres.</param>
/// <param name="Region">Null without an atlas, and outside its regions.</param>
internal sealed record Peak(int Entry, float Value, Vector3 Place, string? Region)
{
    /// <summary>Only so many of the most extreme voxels can be peaks, which bounds the search in a large brain.</summary>
    private const int Candidates = 2000;

    /// <summary>In a group's map, how many participants its value is the mean of.</summary>
    public int? Participants { get; init; }

    /// <summary>In millimetres: 12, or enough to reach all of a coarse voxel's neighbours.</summary>
    public static float Spacing(VoxelGrid grid) => Math.Max(12, MathF.Ceiling(Millimetres.VoxelExtent(grid).Length()));

    /// <summary>The peaks above zero, or with a sign of -1 those below it, the most extreme first.</summary>
    public static IEnumerable<Peak> Find(VoxelGrid grid, VoxelRegions? regions, BrainMap map, int sign = 1)
    {
        var candidates = map.Shown()
            .Where(entry => sign * map.Values[entry] > 0)
            .Where(entry => map.Support is not { } support || support.Counts[entry] >= support.FewestForPeak)
            .OrderByDescending(entry => sign * map.Values[entry])
            .Take(Candidates);
        var higher = new List<Vector3>();
        var spacing = Spacing(grid);
        foreach (var entry in candidates)
        {
            var voxel = map.Voxels[entry];
            var place = Millimetres.Of(grid, grid.Cells[voxel]);
            if (higher.TrueForAll(other => Vector3.Distance(other, place) > spacing))
            {
                yield return new Peak(entry, map.Values[entry], place, regions?.NameOf(voxel))
                {
                    Participants = map.Support?.Counts[entry],
                };
            }

            higher.Add(place);
        }
    }
}
