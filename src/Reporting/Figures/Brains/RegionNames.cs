using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Reporting.Figures.Brains;

internal static class RegionNames
{
    /// <summary>Null for a voxel outside every region.</summary>
    public static string? NameOf(this VoxelRegions regions, int voxel) =>
        regions.OfVoxel[voxel] is >= 0 and var region ? regions.Names[region] : null;
}
