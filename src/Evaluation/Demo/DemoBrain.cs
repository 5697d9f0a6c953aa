using System.Numerics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Demo;

/// <summary>A coarse brain of 10 mm voxels: two half-ellipsoids, parted at the top and hollowed under the forehead.</summary>
internal static class DemoBrain
{
    private const int VoxelMillimetres = 10;

    private static readonly int[] Shape = [16, 20, 13];
    private static readonly Vector3 Middle = new(7.5f, 9.5f, 5f);

    public static VoxelGrid Grid { get; } = new(
        Shape,
        [
            VoxelMillimetres, 0, 0, -VoxelMillimetres * Middle.X,
            0, VoxelMillimetres, 0, -VoxelMillimetres * Middle.Y,
            0, 0, VoxelMillimetres, -VoxelMillimetres * Middle.Z,
            0, 0, 0, 1,
        ],
        [.. Enumerable.Range(0, Shape[0] * Shape[1] * Shape[2]).Where(cell => IsInside(Position(cell)))]);

    /// <summary>In voxels from the middle: X runs to the right, Y to the front and Z upwards.</summary>
    public static Vector3 Position(int cell) =>
        new Vector3(cell % Shape[0], cell / Shape[0] % Shape[1], cell / (Shape[0] * Shape[1])) - Middle;

    private static bool IsInside(Vector3 place)
    {
        var radii = new Vector3(6.8f - (0.08f * place.Y), 8.6f, place.Z < 0 ? 4.4f : 6.3f);
        var reach = (place / radii).Length();
        var isInFissure = Math.Abs(place.X) < 1 && place.Z >= 0 && reach > 0.85f;
        var isUnderForehead = place.Y > 3.5f && place.Z < -1.5f;
        return reach <= 1 && !isInFissure && !isUnderForehead;
    }
}
