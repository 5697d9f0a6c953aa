using System.Text;
using System.Xml;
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
    private const string EndTag = "</svg>";

    /// <summary>If set, a page shows this label in a row with its neighbours', and the figure once the reader picks it.</summary>
    public string? Choice { get; init; }

    /// <summary>A wide figure takes the page's whole width, and scrolls sideways on a phone.</summary>
    public bool IsWide => Drawing.Width > 1.25 * Drawing.Narrow;

    public string Inline => field ??= Wrapped(Drawing.Height, Body);

    // The page and the file share this text, which takes longer to write than the figure takes to draw.
    private string Body => field ??= Markup(Drawing.Elements.Select(WithOwnIds));

    public string ToFile(string? stamp)
    {
        var lines = stamp is null ? [] : Format.Wrap(stamp, (int)(Drawing.Width / (StampSize * Svg.LetterWidth)));
        var height = Drawing.Height + (lines.Count * StampLine);
        var notes = lines.Select((line, place) => Svg.Text(line, 6, Drawing.Height + (place * StampLine) + StampSize, StampSize));
        var background = Svg.Box(0, 0, Drawing.Width, height, "#fff");
        return Wrapped(height, Markup([background]) + Body + Markup(notes)) + "\n";
    }

    /// <summary>The elements as they stand inside an svg element, which declares their namespace.</summary>
    private static string Markup(IEnumerable<XElement> elements)
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true }))
        {
            writer.WriteStartElement("svg", Svg.Namespace.NamespaceName);
            foreach (var element in elements)
            {
                element.WriteTo(writer);
            }

            writer.WriteFullEndElement();
        }

        var start = $"<svg xmlns=\"{Svg.Namespace}\">".Length;
        return text.ToString(start, text.Length - start - EndTag.Length);
    }

    private static bool NamesAnId(XAttribute attribute) =>
        attribute.Name.LocalName == "id" || attribute.Value.Contains("url(#", StringComparison.Ordinal);

    private string Wrapped(double height, string markup)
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
        root.Value = "";
        return root.ToString(SaveOptions.DisableFormatting)[..^EndTag.Length] + markup + EndTag;
    }

    // All figures of a page share one set of ids.
    private XElement WithOwnIds(XElement element)
    {
        if (!element.DescendantsAndSelf().Attributes().Any(NamesAnId))
        {
            return element;
        }

        var copy = new XElement(element);
        foreach (var attribute in copy.DescendantsAndSelf().Attributes().Where(NamesAnId))
        {
            attribute.Value = attribute.Name == "id"
                ? $"{Name}-{attribute.Value}"
                : attribute.Value.Replace("url(#", $"url(#{Name}-", StringComparison.Ordinal);
        }

        return copy;
    }
}
