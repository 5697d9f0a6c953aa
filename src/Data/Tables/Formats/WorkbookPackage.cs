using System.IO.Compression;
using System.Xml;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

internal sealed record Sheet(string Name, string Part, bool IsHidden);

/// <summary>The zip archive of XML parts that an xlsx file is.</summary>
internal sealed class WorkbookPackage(string path) : IDisposable
{
    private const string UsualMainPart = "xl/workbook.xml";
    private const int MostSheets = 1_000;
    private const int MostBytesPerCharacter = 10;

    private readonly FileStream _file = ByteInput.OpenStored(path);
    private ZipArchive? _archive;

    public string Path => path;

    public long StoredBytes => _file.Length;

    // Only the package's own list of parts is binding.
    private string MainPart => field ??= Archive.GetEntry("_rels/.rels") is null
        ? UsualMainPart
        : Relationships("").Find(link => link.Type.EndsWith("/officeDocument", StringComparison.Ordinal)).Part ?? UsualMainPart;

    private ZipArchive Archive => _archive ??= new ZipArchive(_file, ZipArchiveMode.Read, leaveOpen: true);

    public List<Sheet> Sheets()
    {
        if (MainPart.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{path} is a binary workbook (.xlsb), which is not supported. Save it as xlsx or CSV.");
        }

        var parts = Relationships(MainPart).Where(link => link.Type.EndsWith("/worksheet", StringComparison.Ordinal))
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
    public IEnumerable<XmlReader> NodesOfType(string type) => Relationships(MainPart)
        .Where(link => link.Type.EndsWith("/" + type, StringComparison.Ordinal)).Take(1).SelectMany(link => Nodes(link.Part));

    /// <summary>One reader, moved to each node of the part in turn.</summary>
    public IEnumerable<XmlReader> Nodes(string part)
    {
        var entry = Archive.GetEntry(part)
            ?? Archive.Entries.FirstOrDefault(
                other => other.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"{path} is a zip archive, but not a whole xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
        Limits.Require(entry.Length, Limits.ExpansionOf(_file.Length), path, "bytes when decompressed");
        using var content = new CheckedEntry(entry, path);
        using var reader = XmlReader.Create(content, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
        while (reader.Read())
        {
            Limits.Require(reader.Depth, Limits.Nesting, path, "levels of nesting");
            content.BytesOfNode = 0;
            yield return reader;
        }
    }

    public void Dispose()
    {
        _archive?.Dispose();
        _file.Dispose();
    }

    /// <summary>The parts that a part links to, or with an empty name the package. Targets are relative to the part.</summary>
    private List<(string Id, string Type, string Part)> Relationships(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        string Target(XmlReader link) =>
            Uri.UnescapeDataString(new Uri(new Uri($"zip://package/{folder}"), link.GetAttribute("Target")).AbsolutePath)[1..];
        return [.. Nodes($"{folder}_rels/{part[folder.Length..]}.rels")
            .Where(node => Starts(node, "Relationship") && node.GetAttribute("TargetMode") != "External")
            .Select(link => (link.GetAttribute("Id") ?? "", link.GetAttribute("Type") ?? "", Target(link)))];
    }

    /// <summary>ZipArchive ignores an entry's CRC-32, and a damaged sheet can still be valid XML with other digits.</summary>
    private sealed class CheckedEntry(ZipArchiveEntry entry, string path) : ForwardStream
    {
        private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(value =>
            Enumerable.Range(0, 8).Aggregate((uint)value, (bits, _) => (bits >> 1) ^ ((bits & 1) * 0xEDB88320)))];

        private readonly Stream _content = entry.Open();
        private uint _crc = uint.MaxValue;

        /// <summary>The XML reader holds a node whole, so one that is too long is stopped here.</summary>
        public long BytesOfNode { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var count = _content.Read(buffer);
            BytesOfNode += count;
            Limits.Require(BytesOfNode / MostBytesPerCharacter, Limits.CellLength, path, "characters in a cell");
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
