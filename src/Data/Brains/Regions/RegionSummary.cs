using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Tables;
using static System.FormattableString;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Says where a chosen region lies, so that the user can see whether it is the one that was meant.</summary>
internal static class RegionSummary
{
    /// <summary>As in "Fusiform_L (number 55) has 285 voxels, centred at (-33, -41, -23) mm".</summary>
    public static string Of(string name, int[] voxels, double[] numbers, ImageSpace space)
    {
        var own = voxels.Select(voxel => numbers[voxel]).Distinct().Order().Select(AtlasLabels.Text).ToList();
        var numbered = $"{(own.Count == 1 ? "number" : "numbers")} {Names.List(own, text => text)}";
        var region = name == own[0] ? $"region {name}" : $"{name} ({numbered})";
        return $"{region} has {voxels.Length} {space.Unit}{Place(voxels, space)}";
    }

    private static string Place(int[] voxels, ImageSpace space)
    {
        // Surface files of values have no coordinates, so the structure has to do.
        if (space.Surface is { } surface)
        {
            var structures = voxels.Select(voxel => surface.Locate(voxel).Structure.Name.ToLowerInvariant()).Distinct();
            return $", in {string.Join(" and ", structures)}";
        }

        if (space.Volume is not { } volume)
        {
            return "";
        }

        var places = Array.ConvertAll(voxels, voxel => Volume.IndicesOf(volume.CellOf(voxel), volume.Shape));
        double[] centre = [.. Enumerable.Range(0, 3).Select(axis => places.Average(place => place[axis]))];
        if (volume.Affine is null || volume.SpaceCode == 0)
        {
            return $", centred at voxel {Rounded(centre)}, counted from 0";
        }

        var inWorld = VolumeOverlay.InMillimetres(volume) * Vector<double>.Build.Dense([.. centre, 1]);
        return $", centred at {Rounded(inWorld)} mm";
    }

    private static string Rounded(IList<double> point) =>
        Invariant($"({(long)Math.Round(point[0])}, {(long)Math.Round(point[1])}, {(long)Math.Round(point[2])})");
}
