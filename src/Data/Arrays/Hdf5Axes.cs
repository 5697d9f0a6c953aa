namespace NeuroBasis.Data.Arrays;

/// <summary>
/// MATLAB's h5write lists an array's axes backwards, h5py lists them forwards, and neither signs its files. These are the few
/// things that a file of volumes still tells about its order.
/// </summary>
internal static class Hdf5Axes
{
    public const string Doubt =
        "an HDF5 file does not say in which order it lists its axes, and these volumes are as long along the first as along " +
        "the third. The order x, y, z was assumed, as h5py writes it. If MATLAB's h5write made the file, masks, atlases and " +
        "maps have x and z swapped, so that other voxels are analysed: save the array in a .mat file instead. " +
        "A 4 x 4 'affine' in the file settles the order too, unless its offset is zero.";

    /// <summary>Whether a mask would fit the volumes of a 4-D array both ways, at whichever end the presentations lie.</summary>
    public static bool AreInDoubt(int[] shape) => shape is [var first, var second, var third, var fourth]
        && shape.Count(size => size > 1) > 2
        && (first == third || second == fourth);

    /// <summary>Whether an affine tells the order. One without an offset is a valid affine when transposed too.</summary>
    public static bool AreSettledBy(double[]? affine) => affine is not null && Transposed(affine) is not [.., 0, 0, 0, 1];

    /// <summary>Whether an affine has its 0, 0, 0, 1 in the last column alone, as one from h5write has.</summary>
    public static bool IsTransposed(double[] affine) => affine is not [.., 0, 0, 0, 1] && Transposed(affine) is [.., 0, 0, 0, 1];

    public static double[] Transposed(double[] affine) =>
        [.. Enumerable.Range(0, 16).Select(cell => affine[(4 * (cell % 4)) + (cell / 4)])];
}
