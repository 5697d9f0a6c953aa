namespace NeuroBasis.Evaluation.Studies;

/// <summary>Where a participant's voxels lie.</summary>
/// <param name="Shape">The volume's size along i, j and k.</param>
/// <param name="Affine">The 4 x 4 row-major map from zero-based (i, j, k, 1) to millimetres.</param>
/// <param name="Cells">Each voxel's place in the volume, i + Shape[0] * (j + Shape[1] * k).</param>
internal sealed record VoxelGrid(int[] Shape, double[] Affine, int[] Cells)
{
    public const int MniSpace = 4;

    /// <summary>NIfTI's code for the affine's space: 0 none, 1 scanner, 2 aligned, 3 Talairach, 4 MNI. Null if unknown.</summary>
    public int? SpaceCode { get; init; }

    /// <summary>NIfTI's code for the affine's unit: 0 unstated, 1 metres, 2 millimetres, 3 microns. Null means 2.</summary>
    public int? UnitCode { get; init; }

    /// <summary>The places of the whole brain, where that is more than <see cref="Cells"/>.</summary>
    public int[]? Outline { get; init; }
}
