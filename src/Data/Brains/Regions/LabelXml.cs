using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Reads the XML that describes an atlas in FSL, and its variant in SPM and AAL.</summary>
internal static partial class LabelXml
{
    /// <summary>What may come before the first tag in UTF-8 or UTF-16: byte-order marks, zeros and white space.</summary>
    private static ReadOnlySpan<byte> Lead => [0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, 9, 10, 13, 32];

    public static bool IsXml(string path) => ByteInput.Head(path, 64).AsSpan().TrimStart(Lead).StartsWith("<"u8);

    public static AtlasLabels Read(string path, ReadOptions options) => BinaryFile.Guard(path, () =>
    {
        // The text is decoded as any other, since .NET's XML reader knows few of the code pages that a declaration may name.
        var text = Declaration().Replace(TextInput.ReadAll(path, options), "");
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
        var atlas = new XElement("atlas", SurfaceXml.Children(content, path, "atlas"));
        var entries = atlas.Elements("data").Elements("label").Select(label => Entry(path, label)).ToList();
        var shift = CountsVolumes(atlas, entries) ? 1 : 0;
        return AtlasLabels.Of(path, entries.Select(entry => (entry.Index + shift, entry.Name)));
    });

    private static (double Index, string Name) Entry(string path, XElement label)
    {
        var name = Names.Clean((label.Element("name") ?? label).Value);
        var index = AtlasLabels.Number(label.Element("index")?.Value ?? label.Text("index"))
            ?? throw new InputException($"{path}: the label {Names.Quote(name)} has no number as its index. Give it one.");
        return (index, name);
    }

    // In FSL's probabilistic atlases an index counts volumes from 0, and the image of labels holds that index plus 1.
    private static bool CountsVolumes(XElement atlas, List<(double Index, string Name)> entries)
    {
        if (!atlas.Descendants("label").Attributes("index").Any())
        {
            return false;
        }

        return atlas.Element("header")?.Element("type") is { } type
            ? type.Value.Trim().StartsWith("prob", StringComparison.OrdinalIgnoreCase)
            : entries.Exists(entry => entry.Index == 0 && !AtlasLabels.IsBackground(entry.Name));
    }

    [GeneratedRegex(@"^\s*<\?xml[^>]*>")]
    private static partial Regex Declaration();
}
