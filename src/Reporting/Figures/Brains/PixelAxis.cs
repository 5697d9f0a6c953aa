namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>One direction of space, cut into pixels.</summary>
/// <param name="Start">Where the first pixel begins, in millimetres.</param>
/// <param name="Step">A pixel's size in millimetres.</param>
/// <param name="Count">The number of pixels.</param>
/// <param name="PerVoxel">How many pixels a voxel covers.</param>
internal sealed record PixelAxis(double Start, double Step, int Count, int PerVoxel)
{
    public double Length => Count * Step;

    /// <summary>
    /// Pixels for voxels of the given extent, whose centres run from lowest to highest. A pixel is one voxel where it can be.
    /// Tilted voxels cover two pixels each, which leaves no gaps between them, and too many voxels share pixels.
    /// </summary>
    public static PixelAxis Over(double lowest, double highest, double extent, bool isOblique, int mostPixels)
    {
        var voxels = Math.Round((highest - lowest) / extent) + 1;
        var perVoxel = isOblique && voxels <= mostPixels ? 2 : 1;
        var step = extent * Math.Ceiling(voxels / mostPixels) / perVoxel;
        var axis = new PixelAxis(lowest - (extent / 2), step, 0, perVoxel);
        return axis with { Count = axis.FirstPixel(highest) + perVoxel };
    }

    /// <summary>The first of the pixels that a voxel with this centre covers.</summary>
    public int FirstPixel(double centre) => Math.Max(0, (int)Math.Floor(((centre - Start) / Step) - ((PerVoxel - 1) / 2.0)));
}
