using System.IO.Compression;
using System.Xml;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

internal sealed record Sheet(string Name, string Part, bool IsHidden);

/// <summary>The zip archive of XML parts that an xlsx file is.</summary>
internal sealed class WorkbookPackage(string path) : IDisposable
{
    private const string MainPart = "xl/workbook.xml";
    private const int MostSheets = 1_000;

    private readonly FileStream _file = ByteInput.OpenStored(path);
    private ZipArchive? _archive;

    public string Path => path;

    public List<Sheet> Sheets()
    {
        var parts = Relationships().Where(link => link.Type.EndsWith("/worksheet", StringComparison.Ordinal))
            .ToDictionary(link => link.Id, link => link.Part);
        var sheets = new List<Sheet>();
        foreach (var sheet in Nodes(MainPart).Where(node => Starts(node, "sheet")))
        {
            var (name, isHidden) = (sheet.GetAttribute("name") ?? "", sheet.GetAttribute("state") is "hidden" or "veryHidden");
            while (sheet.MoveToNextAttribute())
            {
                if (sheet.LocalName == "id" && parts.TryGetValue(sheet.Value, out var part))
                {
                    sheets.Add(new Sheet(name, part, isHidden));
                }
            }

            Limits.Require(sheets.Count, MostSheets, path, "sheets");
        }

        return sheets;
    }

    public static bool Starts(XmlReader node, string name) => node.NodeType == XmlNodeType.Element && node.LocalName == name;

    public static bool Ends(XmlReader node, string name) =>
        (node.NodeType == XmlNodeType.EndElement || node.IsEmptyElement) && node.LocalName == name;

    /// <summary>The nodes of the workbook's part of this type, such as "styles". None if it has no such part.</summary>
    public IEnumerable<XmlReader> NodesOfType(string type) => Relationships()
        .Where(link => link.Type.EndsWith("/" + type, StringComparison.Ordinal)).Take(1).SelectMany(link => Nodes(link.Part));

    /// <summary>One reader, moved to each node of the part in turn.</summary>
    public IEnumerable<XmlReader> Nodes(string part)
    {
        _archive ??= new ZipArchive(_file, ZipArchiveMode.Read, leaveOpen: true);
        var entry = _archive.GetEntry(part) ?? throw new InputException(
            $"{path} is a zip archive, but not a whole xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
        Limits.Require(entry.Length, Limits.ExpansionOf(_file.Length), path, "bytes when decompressed");
        using var reader = XmlReader.Create(
            new CheckedEntry(entry), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });
        while (reader.Read())
        {
            Limits.Require(reader.Depth, Limits.Nesting, path, "levels of nesting");
            yield return reader;
        }
    }

    public void Dispose()
    {
        _archive?.Dispose();
        _file.Dispose();
    }

    private List<(string Id, string Type, string Part)> Relationships() =>
        [.. Nodes("xl/_rels/workbook.xml.rels").Where(node => Starts(node, "Relationship")).Select(link => (
            link.GetAttribute("Id") ?? "",
            link.GetAttribute("Type") ?? "",
            link.GetAttribute("Target") is ['/', .. var absolute] ? absolute : "xl/" + link.GetAttribute("Target")))];

    /// <summary>ZipArchive ignores an entry's CRC-32, and a damaged sheet can still be valid XML with other digits.</summary>
    private sealed class CheckedEntry(ZipArchiveEntry entry) : ForwardStream
    {
        private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(value =>
            Enumerable.Range(0, 8).Aggregate((uint)value, (bits, _) => (bits >> 1) ^ ((bits & 1) * 0xEDB88320)))];

        private readonly Stream _content = entry.Open();
        private uint _crc = uint.MaxValue;

        public override int Read(Span<byte> buffer)
        {
            var count = _content.Read(buffer);
            foreach (var value in buffer[..count])
            {
                _crc = Remainders[(byte)(_crc ^ value)] ^ (_crc >> 8);
            }

            return count > 0 || buffer.IsEmpty || ~_crc == entry.Crc32
                ? count
                : throw new InvalidDataException("A part's CRC is wrong.");
        }

        protected override void Dispose(bool disposing)
        {
            _content.Dispose();
            base.Dispose(disposing);
        }
    }
}
