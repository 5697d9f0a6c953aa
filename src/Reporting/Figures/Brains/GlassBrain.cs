using System.Numerics;
using System.Xml.Linq;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>
/// Draws maps as if the brain were of glass: from the side, from behind and from above, all on one scale. The views are laid
/// out in millimetres, so the participant's left is on the left whatever the order and direction of the grid's axes.
/// </summary>
internal sealed class GlassBrain
{
    /// <summary>Enough for a whole brain in voxels of 2 mm.</summary>
    public const int FinePixels = 100;

    private const double RulerRoom = 30;
    private const double LeftWidth = 192;
    private const double RightWidth = 156;
    private const double Top = 36;
    private const double PeakHeight = 27;
    private const int X = 0, Y = 1, Z = 2;

    private readonly BrainView _sagittal;
    private readonly BrainView _coronal;
    private readonly BrainView _axial;

    /// <param name="grid">The participant's voxels, and the outline around them.</param>
    /// <param name="mostPixels">Past this many voxels in a direction, neighbours share a pixel.</param>
    public GlassBrain(VoxelGrid grid, int mostPixels = FinePixels)
    {
        var voxels = Array.ConvertAll(grid.Cells, cell => Millimetres.Of(grid, cell));
        var brain = grid.Outline is { } outline
            ? [.. outline.Union(grid.Cells).Select(cell => Millimetres.Of(grid, cell))]
            : voxels;
        var lowest = brain.Aggregate(Vector3.Min);
        var highest = brain.Aggregate(Vector3.Max);
        var extent = Millimetres.VoxelExtent(grid);
        var isOblique = Millimetres.IsOblique(grid);
        PixelAxis[] axes = [Axis(X), Axis(Y), Axis(Z)];
        var zoom = Math.Min(RightWidth / axes[X].Length, LeftWidth / Math.Max(axes[Y].Length, axes[Z].Length));
        var sides = HasOrientation(grid) ? ("L", "R") : ("-x", "+x");
        _sagittal = View("sagittal", HasOrientation(grid) ? ("P", "A") : ("-y", "+y"), Y, Z);
        _coronal = View("coronal", sides, X, Z);
        _axial = View("axial", sides, X, Y);

        PixelAxis Axis(int along) => PixelAxis.Over(lowest[along], highest[along], extent[along], isOblique, mostPixels);

        BrainView View(string name, (string, string) ends, int across, int up) =>
            new(name, ends, new Projection(axes, across, up, voxels, brain), zoom);
    }

    /// <summary>False where the data does not say which side is the left.</summary>
    public static bool HasOrientation(VoxelGrid grid) => grid.SpaceCode != 0;

    /// <summary>The three views, with the colour key and a list of the map's peaks in the fourth corner.</summary>
    public Drawing Draw(BrainMap map, ColourScale scale)
    {
        var right = (2 * RulerRoom) + LeftWidth + ((RightWidth - _coronal.Width) / 2);
        var lower = Top + _coronal.Height + 34;
        XElement[] note = float.IsFinite(map.Threshold) ? [ThresholdNote(map, lower + ColourScale.BarHeight)] : [];
        var listTop = lower + ColourScale.BarHeight + 6 + (note.Length * 14);
        XElement[] elements =
        [
            Svg.Bold(Svg.Text(Svg.Fit(map.Title, Drawing.Narrow / Svg.BoldWidening, 14), 2, 14, 14)),
            _sagittal.Draw(map, scale, RulerRoom + ((LeftWidth - _sagittal.Width) / 2), Top),
            _coronal.Draw(map, scale, right, Top),
            _axial.Draw(map, scale, right, lower),
            .. scale.Bar(RulerRoom + LeftWidth, lower - 8, LeftWidth - RulerRoom),
            .. note,
            .. map.Peaks.SelectMany((peak, place) => Listed(peak, place + 1, listTop + (place * PeakHeight))),
        ];
        return new Drawing(
            Drawing.Narrow, Math.Max(lower + _axial.Height + 16, listTop + (map.Peaks.Count * PeakHeight)), elements);
    }

    private static XElement ThresholdNote(BrainMap map, double baseline) => Svg.Text(
        $"Drawn from {(map.IsTwoSided ? "±" : "")}{Format.Number(map.Threshold, "0.00")} {(map.IsTwoSided ? "outward" : "up")}",
        (RulerRoom + LeftWidth) / 2,
        baseline,
        11,
        "middle");

    private static IEnumerable<XElement> Listed(Peak peak, int number, double top)
    {
        var place = $"{Millimetres.Text(peak.Place.X)}, {Millimetres.Text(peak.Place.Y)}, {Millimetres.Text(peak.Place.Z)}";
        yield return Svg.Bold(Svg.Text(Format.Count(number), 14, top + 6, 11));
        var people = peak.Participants is { } count ? $", n = {count}" : "";
        yield return Svg.Text($"{Format.Number(peak.Value, "0.00")} at {place} mm{people}", RulerRoom, top + 6, 11);
        if (peak.Region is { } region)
        {
            yield return Svg.Text(Svg.Fit(region, LeftWidth, 11), RulerRoom, top + 18, 11);
        }
    }
}
