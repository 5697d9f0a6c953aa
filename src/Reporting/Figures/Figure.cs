using System.Xml.Linq;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Figures;

/// <summary>SVG elements on a canvas of a given size.</summary>
internal sealed record Drawing(double Width, double Height, IReadOnlyList<XElement> Elements)
{
    /// <summary>The width at which 12-unit text is still readable on a phone. Two such figures fit side by side.</summary>
    public const double Narrow = 420;

    /// <summary>The drawings one below the other.</summary>
    public static Drawing Stacked(IReadOnlyList<Drawing> drawings) => new(
        drawings.Max(drawing => drawing.Width),
        drawings.Sum(drawing => drawing.Height),
        [.. drawings.Select((next, place) => Svg.Group(0, drawings.Take(place).Sum(above => above.Height), next.Elements))]);
}

/// <summary>A drawing that a page shows inline and saves as an SVG file.</summary>
/// <param name="Name">The saved file's name, without an extension. Distinct within a page, and never the user's text.</param>
/// <param name="Caption">What the figure shows; also its description for screen readers.</param>
/// <param name="Drawing">The picture.</param>
internal sealed record Figure(string Name, string Caption, Drawing Drawing) : Block
{
    private const double StampSize = 10;
    private const double StampLine = 13;

    /// <summary>If set, a page shows this label in a row with its neighbours', and the figure once the reader picks it.</summary>
    public string? Choice { get; init; }

    /// <summary>A wide figure takes the page's whole width, and scrolls sideways on a phone.</summary>
    public bool IsWide => Drawing.Width > 1.25 * Drawing.Narrow;

    public string Inline => field ??= Root(Drawing.Height, null, Drawing.Elements).ToString(SaveOptions.DisableFormatting);

    public string ToFile(string? stamp)
    {
        var lines = stamp is null ? [] : TerminalText.Wrap(stamp, (int)(Drawing.Width / (StampSize * Svg.LetterWidth)));
        var height = Drawing.Height + (lines.Count * StampLine);
        var notes = lines.Select((line, place) => Svg.Text(line, 6, Drawing.Height + (place * StampLine) + StampSize, StampSize));
        var root = Root(height, Svg.Box(0, 0, Drawing.Width, height, "#fff"), Drawing.Elements.Concat(notes));
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private XElement Root(double height, XElement? background, IEnumerable<XElement> elements)
    {
        var root = Svg.Element(
            "svg",
            ("viewBox", $"0 0 {Svg.Number(Drawing.Width)} {Svg.Number(height)}"),
            ("width", Drawing.Width),
            ("height", height),
            ("role", "img"),
            ("aria-label", Svg.Legal(Caption)),
            ("font-family", Svg.Font),
            ("fill", Svg.Ink));
        root.Add(background, elements.Select(element => new XElement(element)));

        // All figures of a page share one set of ids.
        foreach (var attribute in root.Descendants().Attributes())
        {
            attribute.Value = attribute.Name == "id"
                ? $"{Name}-{attribute.Value}"
                : attribute.Value.Replace("url(#", $"url(#{Name}-", StringComparison.Ordinal);
        }

        return root;
    }
}
