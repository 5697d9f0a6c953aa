using System.Xml.Linq;
using OxyPlot;

namespace NeuroBasis.Reporting.Figures;

/// <summary>Values as a few colour-blind-safe colours. Values past either end take that end's colour.</summary>
internal sealed record ColourScale(string Title, double Low, double High, IReadOnlyList<string> Colours)
{
    public const double BarHeight = 48;

    // Stops from ColorBrewer's Blues and RdBu, and from viridis.
    private static readonly string[] Blues = Blend(17, "#f7fbff", "#c6dbef", "#6baed6", "#2171b5", "#08306b");
    private static readonly string[] Viridis = Blend(17, "#440154", "#3b528b", "#21918c", "#5ec962", "#fde725");
    private static readonly string[] BlueToRed = Blend(17, "#053061", "#4393c3", "#f7f7f7", "#d6604d", "#67001f");
    private static readonly string[] RedOrBlue =
        [.. Blend(8, "#67001f", "#d6604d", "#f9c4a9"), .. Blend(8, "#e1edf5", "#4393c3", "#053061")];

    private bool NamesMiddle { get; init; } = true;

    public static ColourScale Shares(string title) => new(title, 0, 1, Blues);

    public static ColourScale Sequential(string title, IEnumerable<double> values)
    {
        var sorted = Sorted(values);
        var (low, high) = (Quantile(sorted, 0.01), Quantile(sorted, 0.99));
        return new ColourScale(title, low, high > low ? high : low + 1, Viridis);
    }

    /// <summary>A colour for each whole number from 1 up, while there are few.</summary>
    public static ColourScale Counts(string title, int most) =>
        new(title, 1, most, Blend(Math.Min(most, Blues.Length), Blues[4..])) { NamesMiddle = most % 2 == 1 };

    /// <summary>Blue below zero, through white, to red above, reaching the value farthest from zero in any of the maps.</summary>
    public static ColourScale Symmetric(string title, IEnumerable<float[]> maps)
    {
        var reach = 0f;
        foreach (var map in maps)
        {
            foreach (var value in map)
            {
                reach = float.IsFinite(value) ? Math.Max(reach, Math.Abs(value)) : reach;
            }
        }

        return reach > 0 ? new ColourScale(title, -reach, reach, BlueToRed) : new ColourScale(title, -1, 1, BlueToRed);
    }

    /// <summary>Red up to zero and blue above it, with no white between: for values whose sign is a verdict.</summary>
    public static ColourScale Signs(string title, IEnumerable<double> values)
    {
        var reach = Quantile(Sorted(values.Select(Math.Abs)), 0.98) is > 0 and var size ? size : 1;
        return new ColourScale(title, -reach, reach, RedOrBlue);
    }

    /// <summary>Null for a value that is not finite. A value on a boundary takes the lower colour.</summary>
    public string? Colour(double value) => double.IsFinite(value)
        ? Colours[(int)Math.Clamp(Math.Ceiling((value - Low) / (High - Low) * Colours.Count) - 1, 0, Colours.Count - 1)]
        : null;

    /// <summary>The key, centred on a canvas of the given width.</summary>
    public IEnumerable<XElement> Bar(double canvasWidth, double top, double width = 238)
    {
        var left = (canvasWidth - width) / 2;
        double[] shares = NamesMiddle ? [0, 0.5, 1] : [0, 1];
        return
        [
            Svg.Text(Svg.Fit(Title, canvasWidth, 12), canvasWidth / 2, top + 12, anchor: "middle"),
            Raster.Draw(Colours.Count, 1, (step, _) => Colours[step], left, top + 18, width / Colours.Count, 10),
            Svg.Box(left, top + 18, width, 10, "none", "#888"),
            .. shares.Select(share =>
                Svg.Text(Format.Brief(double.Lerp(Low, High, share)), left + (share * width), top + 41, 11, "middle")),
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

    private static string[] Blend(int steps, params string[] stops) =>
    [
        .. OxyPalette.Interpolate(steps, [.. stops.Select(OxyColor.Parse)]).Colors
            .Select(colour => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B])),
    ];
}
