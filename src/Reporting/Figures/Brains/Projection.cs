using System.Numerics;

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>A brain seen along one direction. Pixels are numbered row by row from the top left.</summary>
internal sealed class Projection
{
    private readonly int _across;
    private readonly int _up;
    private readonly int[] _pixelOfVoxel;

    /// <param name="axes">The pixels along X, Y and Z.</param>
    /// <param name="across">The direction that runs to the picture's right: 0 for X, 1 for Y or 2 for Z.</param>
    /// <param name="up">The direction that runs to its top.</param>
    /// <param name="voxels">The centres of the voxels that can have values.</param>
    /// <param name="brain">The centres of all voxels within the outline.</param>
    public Projection(PixelAxis[] axes, int across, int up, Vector3[] voxels, Vector3[] brain)
    {
        (_across, _up, Across, Up) = (across, up, axes[across], axes[up]);
        _pixelOfVoxel = Array.ConvertAll(voxels, TopLeftPixel);
        Footprint =
        [
            .. from row in Enumerable.Range(0, Up.PerVoxel)
               from column in Enumerable.Range(0, Across.PerVoxel)
               select (row * Across.Count) + column,
        ];
        Thickness = new int[Across.Count * Up.Count];
        foreach (var place in brain)
        {
            var first = TopLeftPixel(place);
            foreach (var offset in Footprint)
            {
                Thickness[first + offset]++;
            }
        }
    }

    public PixelAxis Across { get; }

    public PixelAxis Up { get; }

    /// <summary>Per pixel, how many of the brain's voxels lie behind it.</summary>
    public int[] Thickness { get; }

    /// <summary>The pixels that a voxel covers, counted from its top left one.</summary>
    private int[] Footprint { get; }

    /// <summary>A place's millimetres to the right of the picture's left edge, and below its top.</summary>
    public (double Right, double Down) Offset(Vector3 place) =>
        (place[_across] - Across.Start, Up.Start + Up.Length - place[_up]);

    /// <summary>Per pixel, the highest value behind it or, for a two-sided map, the farthest from zero. NaN for none.</summary>
    public float[] Extremes(BrainMap map)
    {
        var shown = new float[Thickness.Length];
        Array.Fill(shown, float.NaN);
        foreach (var entry in map.Shown())
        {
            var value = map.Values[entry];
            foreach (var offset in Footprint)
            {
                ref var pixel = ref shown[_pixelOfVoxel[map.Voxels[entry]] + offset];
                pixel = map.IsTwoSided ? float.MaxMagnitudeNumber(pixel, value) : float.MaxNumber(pixel, value);
            }
        }

        return shown;
    }

    private int TopLeftPixel(Vector3 place) =>
        ((Up.Count - Up.PerVoxel - Up.FirstPixel(place[_up])) * Across.Count) + Across.FirstPixel(place[_across]);
}
