using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Images;

/// <summary>The volume that a file's voxels lie in. Unlike a <see cref="VoxelGrid"/>, it need not list them.</summary>
/// <param name="Shape">The size along i, j and k.</param>
/// <param name="Affine">As in <see cref="VoxelGrid"/>. Null for a bare array, which has no place in the world.</param>
internal sealed record Volume(int[] Shape, double[]? Affine)
{
    /// <summary>Programs round an affine to single precision, or store it as a quaternion.</summary>
    private const double AffineTolerance = 0.01;

    private static readonly double[] Identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

    public int? SpaceCode { get; init; }

    public int? UnitCode { get; init; }

    /// <summary>Each voxel's cell, where the file holds only some of them.</summary>
    public int[]? Cells { get; init; }

    /// <summary>For a whole volume: whether k runs fastest in the file, and not i.</summary>
    public bool IsRowMajor { get; init; }

    /// <summary>The cells of the whole brain, where that is more than the voxels in use.</summary>
    public int[]? Outline { get; init; }

    public int VoxelCount => Cells?.Length ?? (Shape[0] * Shape[1] * Shape[2]);

    public static Volume Of(VoxelGrid grid) => new(grid.Shape, grid.Affine)
    {
        Affine = grid.SpaceCode == 0 && grid.Affine.SequenceEqual(Identity) ? null : grid.Affine,
        SpaceCode = grid.SpaceCode,
        UnitCode = grid.UnitCode,
        Cells = grid.Cells,
        Outline = grid.Outline,
    };

    public static int[] IndicesOf(int cell, int[] shape) =>
        [cell % shape[0], cell / shape[0] % shape[1], cell / shape[0] / shape[1]];

    public Volume Checked(string place)
    {
        Limits.Require(ArrayLimits.StoredCount(place, Shape), ArrayLimits.Voxels, place, "voxels in a volume");
        return Affine?.All(double.IsFinite) != false ? this : throw BinaryFile.Damaged(place, "its affine is not finite");
    }

    public int CellOf(int voxel) => Cells?[voxel] ?? (IsRowMajor
        ? (voxel / Shape[2] / Shape[1]) + (Shape[0] * ((voxel / Shape[2] % Shape[1]) + (Shape[1] * (voxel % Shape[2]))))
        : voxel);

    public VoxelGrid GridOf(IEnumerable<int> voxels) => new(Shape, Affine ?? Identity, [.. voxels.Select(CellOf)])
    {
        SpaceCode = Affine is null ? 0 : SpaceCode,
        UnitCode = Affine is null ? 0 : UnitCode,
        Outline = Outline,
    };

    /// <summary>The same values with the axes named the other way round, as MATLAB's look to h5py.</summary>
    public Volume Reversed() => this with { Shape = [.. Enumerable.Reverse(Shape)], IsRowMajor = !IsRowMajor };

    public bool HasGridOf(Volume other) => Shape.SequenceEqual(other.Shape) && (Affine is null || other.Affine is null
        ? Affine == other.Affine
        : Affine.Zip(other.Affine).All(pair => Math.Abs(pair.First - pair.Second) <= AffineTolerance));
}
