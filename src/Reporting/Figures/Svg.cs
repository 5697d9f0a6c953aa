using System.Text;
using System.Xml;
using System.Xml.Linq;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Reporting.Figures;

/// <summary>SVG elements. They are built as XML, which keeps the user's text as text.</summary>
internal static class Svg
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const string Ink = "#1c2128";

    /// <summary>The width of most letters, as a share of the font size.</summary>
    public const double LetterWidth = 0.64;

    public const double BoldWidening = 1.16;

    private const int LongestLabel = 28;

    public static XNamespace Namespace { get; } = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params IEnumerable<(string Name, object Value)> attributes) => new(
        Namespace + name,
        attributes.Select(pair => new XAttribute(pair.Name, pair.Value is double number ? Number(number) : pair.Value)));

    public static XElement Text(string text, double x, double y, double size = 12, string anchor = "start")
    {
        var element = Element("text", ("x", x), ("y", y), ("font-size", size), ("text-anchor", anchor));
        element.Value = Legal(text);
        return element;
    }

    public static XElement Bold(XElement text)
    {
        text.SetAttributeValue("font-weight", "bold");
        return text;
    }

    public static XElement Filled(XElement element, string colour)
    {
        element.SetAttributeValue("fill", colour);
        return element;
    }

    public static XElement Circle(double x, double y, double radius, string fill) =>
        Element("circle", ("cx", x), ("cy", y), ("r", radius), ("fill", fill));

    /// <summary>Elements whose origin is moved to the given place.</summary>
    public static XElement Group(double left, double top, IEnumerable<XElement> elements)
    {
        var group = Element("g", ("transform", $"translate({Number(left)} {Number(top)})"));
        group.Add(elements);
        return group;
    }

    /// <summary>
    /// The room that text needs. The reader's machine picks the font, so this allows for the widest usual one, DejaVu Sans,
    /// which is a seventh wider than Helvetica.
    /// </summary>
    public static double TextWidth(string text, double size) => size * text.EnumerateRunes().Sum(letter => letter.Value switch
    {
        '\u200B' => 0,
        'i' or 'j' or 'l' or 'I' or 'J' or ' ' or ',' or '.' or '\'' => 0.32,
        'f' or 't' or 'r' or '(' or ')' or '-' or ':' or '/' => 0.42,
        'c' or 's' or 'z' or '_' => 0.55,
        'm' or 'M' or 'W' or '%' or '@' or >= 0x2000 => 1,
        'w' or '+' or '=' or '<' or '>' or '#' or '&' or '^' or '~' => 0.84,
        >= 0x370 => Rune.IsUpper(letter) ? 1 : 0.8,
        _ => Rune.IsUpper(letter) ? 0.79 : LetterWidth,
    });

    /// <summary>The user's text, shortened in the middle until it fits a width.</summary>
    public static string Fit(string text, double width, double size)
    {
        var letters = (int)(width / (size * TextWidth("i", 1)));
        while (letters > 1 && TextWidth(Label(text, letters), size) > width)
        {
            letters = Math.Min(letters, text.Length) - 1;
        }

        return Label(text, letters);
    }

    /// <summary>Text that reads upward.</summary>
    public static XElement UprightText(string text, double x, double y, double size = 12, string anchor = "start")
    {
        var element = Text(text, 0, 0, size, anchor);
        element.SetAttributeValue("transform", $"translate({Number(x)} {Number(y)}) rotate(-90)");
        return element;
    }

    public static XElement Box(double x, double y, double width, double height, string fill, string stroke = "none") =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill), ("stroke", stroke));

    public static string Number(double value) => Format.Number(value, "0.###");

    /// <summary>The user's text, shortened in the middle to fit beside an axis.</summary>
    public static string Label(string text, int longest = LongestLabel)
    {
        var letters = Legal(text).EnumerateRunes().ToList();
        return letters.Count <= longest
            ? string.Concat(letters)
            : $"{string.Concat(letters.Take(longest / 2))}…{string.Concat(letters.TakeLast((longest - 1) / 2))}";
    }

    /// <summary>Text without the characters that XML cannot hold.</summary>
    public static string Legal(string text) => string.Concat(SafeText.Printable(text).EnumerateRunes()
        .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\uFFFD" : rune.ToString()));
}
