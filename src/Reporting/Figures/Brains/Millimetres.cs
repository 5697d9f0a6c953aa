using System.Numerics;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>Places in a grid's own space. As in NIfTI, X runs to the right, Y to the front and Z upward.</summary>
internal static class Millimetres
{
    /// <summary>A cell's zero-based i, j and k.</summary>
    public static (int I, int J, int K) Indices(VoxelGrid grid, int cell) =>
        (cell % grid.Shape[0], cell / grid.Shape[0] % grid.Shape[1], cell / grid.Shape[0] / grid.Shape[1]);

    /// <summary>The centre of a cell.</summary>
    public static Vector3 Of(VoxelGrid grid, int cell)
    {
        var (i, j, k) = Indices(grid, cell);
        var affine = grid.Affine;
        return new Vector3(Along(0), Along(4), Along(8));

        float Along(int row) => (float)((affine[row] * i) + (affine[row + 1] * j) + (affine[row + 2] * k) + affine[row + 3]);
    }

    /// <summary>The sides of the upright box around one voxel.</summary>
    public static Vector3 VoxelExtent(VoxelGrid grid)
    {
        return new Vector3(Along(0), Along(4), Along(8));

        float Along(int row) => grid.Affine[row..(row + 3)].Sum(Math.Abs) is > 0 and var side ? (float)side : 1;
    }

    /// <summary>Whether the grid's axes are tilted against X, Y and Z.</summary>
    public static bool IsOblique(VoxelGrid grid) => grid.Affine.Chunk(4).Take(3)
        .Any(row => row[..3].Sum(Math.Abs) > 1.0001 * row[..3].Max(Math.Abs));

    public static string Text(float millimetres) => Format.Number(millimetres, "0;-0;0");
}
