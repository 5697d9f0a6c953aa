namespace NeuroBasis.Evaluation.Studies;

/// <summary>Where a participant's voxels lie.</summary>
/// <param name="Shape">The volume's size along i, j and k.</param>
/// <param name="Affine">The 4 x 4 row-major map from zero-based (i, j, k, 1) to millimetres.</param>
/// <param name="Cells">Each voxel's place in the volume, i + Shape[0] * (j + Shape[1] * k).</param>
internal sealed record VoxelGrid(int[] Shape, double[] Affine, int[] Cells);
