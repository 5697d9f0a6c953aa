using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>What the XML of GIFTI and CIFTI has in common. Faults are thrown as <see cref="InvalidDataException"/>.</summary>
internal static class SurfaceXml
{
    // The DTD that GIFTI files name is never fetched, and its entities are never expanded.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
        CheckCharacters = false,
    };

    /// <summary>The root's children one at a time, leaving out the elements of one name.</summary>
    public static IEnumerable<XElement> Children(Stream content, string path, string root, string? skipped = null)
    {
        using var reader = Parsed(() => XmlReader.Create(content, Settings));
        if (!Parsed(() => reader.IsStartElement(root)))
        {
            throw new InvalidDataException($"its XML does not start with {root}");
        }

        var budget = new ArrayBudget(path);
        while (Parsed(reader.Read))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return Parsed(() => Load(reader, path, skipped, budget));
            }
        }
    }

    public static string Text(this XElement element, string attribute) => element.Attribute(attribute)?.Value.Trim() ?? "";

    public static int Whole(this XElement element, string attribute) =>
        Wholes(element.Text(attribute)) is [var only] ? only : throw new InvalidDataException($"{attribute} is not one number");

    public static int[] Wholes(string text) => Array.ConvertAll(Numbers(text), number =>
        number is >= 0 and <= int.MaxValue && double.IsInteger(number)
            ? (int)number
            : throw new InvalidDataException("a size or an index is not a whole number"));

    public static double[] Numbers(string text)
    {
        var numbers = new List<double>();
        foreach (var range in text.AsSpan().SplitAny(" ,\t\r\n"))
        {
            if (text.AsSpan(range) is { IsEmpty: false } word)
            {
                numbers.Add(double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
                    : word.TrimStart('-').Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.NaN
                    : throw new InvalidDataException("a list of numbers holds something else"));
            }
        }

        return [.. numbers];
    }

    /// <summary>The value of an entry of the element's MetaData.</summary>
    public static string? Entry(XElement? metaData, string name) => metaData?.Elements("MD")
        .FirstOrDefault(entry => entry.Element("Name")?.Value.Trim() == name)?.Element("Value")?.Value.Trim();

    /// <summary>The region that each number of a label file stands for.</summary>
    public static Dictionary<double, string> Labels(XElement? table)
    {
        var labels = new Dictionary<double, string>();
        foreach (var label in table?.Elements("Label") ?? [])
        {
            if (Numbers(label.Text(label.Attribute("Key") is null ? "Index" : "Key")) is [var key])
            {
                labels.TryAdd(key, label.Value);
            }
        }

        return labels;
    }

    private static T Parsed<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"its XML breaks off or is wrong in line {error.LineNumber}", error);
        }
    }

    // XElement.Load would follow any depth of nesting.
    private static XElement Load(XmlReader reader, string path, string? skipped, ArrayBudget budget)
    {
        ArrayLimits.CheckDepth(path, reader.Depth);
        budget.AddItems(1);
        var (element, isEmpty) = (new XElement(reader.LocalName), reader.IsEmptyElement);
        while (reader.MoveToNextAttribute())
        {
            Limits.Require(reader.AttributeCount, ArrayLimits.Dimensions * 2, path, "attributes in an element");
            if (reader.Prefix == "" && reader.LocalName != "xmlns")
            {
                element.SetAttributeValue(reader.LocalName, reader.Value);
            }
        }

        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                element.Add(Load(reader, path, skipped, budget));
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && element.Name.LocalName != skipped)
            {
                element.Add(new XText(reader.Value));
            }
        }

        return element;
    }
}
