namespace NeuroBasis.Evaluation.Studies;

/// <summary>The atlas region of each of a participant's voxels.</summary>
/// <param name="Names">The regions.</param>
/// <param name="OfVoxel">Per voxel, an index into <paramref name="Names"/>, or -1 outside every region.</param>
internal sealed record VoxelRegions(IReadOnlyList<string> Names, int[] OfVoxel);
