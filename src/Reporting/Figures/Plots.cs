using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace NeuroBasis.Reporting.Figures;

/// <summary>The look that all OxyPlot charts share, and their way into a <see cref="Drawing"/>.</summary>
internal static class Plots
{
    // Okabe and Ito's colours, which stay distinct under every common colour blindness. Markers repeat the distinction.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond,
    ];

    public static OxyColor Ink { get; } = OxyColor.Parse(Svg.Ink);

    public static OxyColor Grid { get; } = OxyColor.Parse("#e3e6ea");

    public static OxyColor Colour(int series) => OxyColor.Parse(Colours[series % Colours.Length]);

    public static MarkerType Marker(int series) => Markers[series % Markers.Length];

    /// <summary>An empty chart with two axes, and a legend on top for any series that has a title.</summary>
    public static PlotModel Model(Axis horizontal, Axis vertical) => new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = Svg.Font,
        DefaultFontSize = 12,
        TextColor = Ink,
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        PlotAreaBorderColor = Ink,
        Padding = new OxyThickness(4, 4, 12, 6),
        Axes = { horizontal, vertical },
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendPadding = 2,
                LegendMargin = 4,
                LegendItemSpacing = 14,
                LegendLineSpacing = 3,
            },
        },
    };

    public static LinearAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 8,
        IntervalLength = 45,
        MajorTickSize = 4,
        MinorTickSize = 0,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = Grid,
    };

    /// <summary>The user's text as a label. OxyPlot would set "_{" and "^{" as sub- and superscripts.</summary>
    public static string Label(string text) => Svg.Label(text).Replace("{", "\u200B{", StringComparison.Ordinal);

    public static Drawing Draw(PlotModel model, double height, double width = Drawing.Narrow)
    {
        // Few programs but browsers honour dominant-baseline, so text is placed on its own baseline.
        var svg = SvgExporter.ExportToString(
            model, width, height, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true);
        var root = XElement.Parse(svg);
        foreach (var text in root.Descendants(Svg.Namespace + "text"))
        {
            // That baseline is the very bottom of the line, which leaves no room for the tail of a g.
            text.SetAttributeValue("dy", "-0.18em");
        }

        // A legend is clipped to its measured size, which would cut its last letter off in a still wider font.
        root.Descendants().Where(group => group.Descendants(Svg.Namespace + "text").Any()).Attributes("clip-path").Remove();
        return new Drawing(width, height, [.. root.Elements()]);
    }

    // OxyPlot's own measure is too narrow for this font, and knows no letters beyond Latin ones.
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(Svg.TextWidth(text ?? "", fontSize), fontSize);
    }
}
