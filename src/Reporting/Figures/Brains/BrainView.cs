using System.Numerics;
using System.Xml.Linq;

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>One view of a glass brain, with the origin at its top left: the outline, rulers in millimetres, and a map.</summary>
/// <param name="name">sagittal, coronal or axial.</param>
/// <param name="ends">The letters for the picture's left and right.</param>
/// <param name="projection">What lies behind each pixel.</param>
/// <param name="zoom">Drawing units per millimetre.</param>
internal sealed class BrainView(string name, (string Left, string Right) ends, Projection projection, double zoom)
{
    private const double TickSize = 9;
    private const string Soft = "#525b66";

    // Thicker parts are darker, which gives the outline the look of a solid.
    private static readonly (double Share, string Fill)[] Shades = [(0.45, "#e1e4e8"), (0.7, "#d6dadf")];

    public double Width => projection.Across.Length * zoom;

    public double Height => projection.Up.Length * zoom;

    private int Columns => projection.Across.Count;

    private int Rows => projection.Up.Count;

    private Vector2 Pixel => new((float)(projection.Across.Step * zoom), (float)(projection.Up.Step * zoom));

    private string Border =>
        field ??= Contour.Path(Columns, Rows, (column, row) => projection.Thickness[(row * Columns) + column] > 0, Pixel);

    private XElement[] Background => field ??= [.. Body(), .. Rulers()];

    public XElement Draw(BrainMap map, ColourScale scale, double left, double top)
    {
        var values = projection.Extremes(map);
        var view = Svg.Group(
            left,
            top,
            [
                .. Background,
                Raster.Draw(
                    Columns, Rows, (column, row) => scale.Colour(values[(row * Columns) + column]), 0, 0, Pixel.X, Pixel.Y),
                Svg.Element("path", ("d", Border), ("fill", "none"), ("stroke", Soft), ("stroke-linejoin", "round")),
                .. map.Peaks.SelectMany((peak, place) => Marker(peak, place + 1)),
                Svg.Bold(Svg.Text(ends.Left, 0, -3)),
                Svg.Bold(Svg.Text(ends.Right, Width, -3, anchor: "end")),
            ]);
        view.SetAttributeValue("class", name);
        return view;
    }

    private IEnumerable<XElement> Body()
    {
        yield return Svg.Element("path", ("d", Border), ("fill", "#eceef1"));
        var thickness = projection.Thickness.Select((_, pixel) => LocalThickness(pixel % Columns, pixel / Columns)).ToArray();
        var thickest = thickness.Max();
        foreach (var (share, fill) in Shades)
        {
            var path =
                Contour.Path(Columns, Rows, (column, row) => thickness[(row * Columns) + column] > share * thickest, Pixel);
            yield return Svg.Element("path", ("d", path), ("fill", fill));
        }
    }

    /// <summary>The mean over a pixel and its neighbours, since single pixels give ragged shades.</summary>
    private double LocalThickness(int column, int row)
    {
        var (sum, reach) = (0, projection.Across.PerVoxel);
        for (var y = Math.Max(0, row - reach); y <= Math.Min(Rows - 1, row + reach); y++)
        {
            for (var x = Math.Max(0, column - reach); x <= Math.Min(Columns - 1, column + reach); x++)
            {
                sum += projection.Thickness[(y * Columns) + x];
            }
        }

        return projection.Thickness[(row * Columns) + column] > 0 ? sum / Math.Pow((2 * reach) + 1, 2) : 0;
    }

    private IEnumerable<XElement> Rulers()
    {
        foreach (var (text, at) in Ticks(projection.Across))
        {
            yield return GridLine(at, 0, at, Height + 3);
            yield return Tick(text, at, Height + 3 + TickSize, "middle");
        }

        foreach (var (text, at) in Ticks(projection.Up))
        {
            yield return GridLine(-3, Height - at, Width, Height - at);
            yield return Tick(text, -4, Height - at + (TickSize / 3), "end");
        }

        static XElement GridLine(double x1, double y1, double x2, double y2) =>
            Svg.Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", Soft), ("opacity", 0.13));

        static XElement Tick(string text, double x, double y, string anchor)
        {
            var tick = Svg.Text(text, x, y, TickSize, anchor);
            tick.SetAttributeValue("fill", Soft);
            return tick;
        }
    }

    /// <summary>Round numbers of millimetres, far enough apart to read, and their distance from the axis's start.</summary>
    private IEnumerable<(string Text, double At)> Ticks(PixelAxis axis)
    {
        var least = 30 / zoom;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var spacing = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        var first = Math.Ceiling(axis.Start / spacing);
        return Enumerable.Range(0, (int)(axis.Length / spacing) + 1).Select(step => (first + step) * spacing)
            .Where(tick => tick <= axis.Start + axis.Length)
            .Select(tick => (Format.Number(tick, "0.###;-0.###;0"), (tick - axis.Start) * zoom));
    }

    // The ring is open and its number beside it, so that neither hides the peak.
    private XElement[] Marker(Peak peak, int number)
    {
        var (right, down) = projection.Offset(peak.Place);
        var (x, y) = (right * zoom, down * zoom);
        var label = Svg.Bold(Svg.Text(Format.Count(number), x + 4.5, y - 4, 10));
        var halo = new XElement(label);
        halo.Add(
            new XAttribute("stroke", "#fff"), new XAttribute("stroke-width", 2.5), new XAttribute("stroke-linejoin", "round"));
        return [Ring("#fff", 2.4), Ring(Svg.Ink, 1), halo, label];

        XElement Ring(string colour, double width) =>
            Svg.Element(
                "circle", ("cx", x), ("cy", y), ("r", 4.5), ("fill", "none"), ("stroke", colour), ("stroke-width", width));
    }
}
