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
    public const double LetterWidth = 0.56;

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

    /// <summary>About how wide text is in a Helvetica-like font. East Asian letters are square.</summary>
    public static double TextWidth(string text, double size) => size * text.EnumerateRunes().Sum(letter => letter.Value switch
    {
        '\u200B' => 0,
        'i' or 'j' or 'l' or 'f' or 't' or 'r' or ' ' or ',' or '.' or '\'' or '(' or ')' or '-' => 0.32,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.88,
        >= 0x2000 => 1,
        _ => Rune.IsUpper(letter) ? 0.72 : LetterWidth,
    });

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
