using System.Xml.Linq;
using OxyPlot;

namespace NeuroBasis.Reporting.Figures;

/// <summary>Values as a few colour-blind-safe colours. Values past either end take that end's colour.</summary>
internal sealed record ColourScale(string Title, double Low, double High, IReadOnlyList<string> Colours)
{
    public const double BarHeight = 48;

    private const int Steps = 17;
    private const double BarWidth = 238;

    // Stops from ColorBrewer's Blues and RdBu, and from viridis.
    private static readonly string[] Blues = Blend("#f7fbff", "#c6dbef", "#6baed6", "#2171b5", "#08306b");
    private static readonly string[] BlueToRed = Blend("#053061", "#4393c3", "#f7f7f7", "#d6604d", "#67001f");
    private static readonly string[] Viridis = Blend("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725");

    public static ColourScale Shares(string title) => new(title, 0, 1, Blues);

    public static ColourScale Sequential(string title, IEnumerable<double> values)
    {
        var sorted = Sorted(values);
        var (low, high) = (Quantile(sorted, 0.01), Quantile(sorted, 0.99));
        return new ColourScale(title, low, high > low ? high : low + 1, Viridis);
    }

    /// <summary>White at zero, red above and blue below, unless the caller turns it round.</summary>
    public static ColourScale Diverging(string title, IEnumerable<double> values, bool redBelow = false)
    {
        var reach = Quantile(Sorted(values.Select(Math.Abs)), 0.98) is > 0 and var size ? size : 1;
        return new ColourScale(title, -reach, reach, redBelow ? [.. Enumerable.Reverse(BlueToRed)] : BlueToRed);
    }

    /// <summary>Null for a value that is not finite.</summary>
    public string? Colour(double value) =>
        double.IsFinite(value) ? Colours[(int)Math.Clamp((value - Low) / (High - Low) * Steps, 0, Steps - 1)] : null;

    /// <summary>The key, centred on a canvas of the given width.</summary>
    public IEnumerable<XElement> Bar(double canvasWidth, double top)
    {
        var left = (canvasWidth - BarWidth) / 2;
        double[] ticks = [Low, (Low + High) / 2, High];
        return
        [
            Svg.Text(Title, canvasWidth / 2, top + 12, anchor: "middle"),
            Raster.Draw(Steps, 1, (step, _) => Colours[step], left, top + 18, BarWidth / Steps, 10),
            Svg.Box(left, top + 18, BarWidth, 10, "none", "#888"),
            .. ticks.Select((tick, place) => Svg.Text(Format.Brief(tick), left + (place * BarWidth / 2), top + 41, 11, "middle")),
        ];
    }

    private static double[] Sorted(IEnumerable<double> values)
    {
        var sorted = values.Where(double.IsFinite).ToArray();
        Array.Sort(sorted);
        return sorted;
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted.Length == 0 ? 0 : sorted[(int)Math.Round(share * (sorted.Length - 1))];

    private static string[] Blend(params string[] stops) =>
    [
        .. OxyPalette.Interpolate(Steps, [.. stops.Select(OxyColor.Parse)]).Colors
            .Select(colour => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B])),
    ];
}
