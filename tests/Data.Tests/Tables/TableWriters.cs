using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>Writes rows of text, the first a header, in the binary formats.</summary>
internal static class TableWriters
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A column is stored as doubles if all its cells are numbers.</summary>
    public static async Task<byte[]> Parquet(IReadOnlyList<string[]> rows, string? pandasIndex = null)
    {
        var columns = rows[0].Select((_, column) => rows.Skip(1).Select(row => row[column]).ToArray()).ToList();
        DataField[] fields = [.. rows[0].Zip(columns, (name, cells) =>
            cells.All(IsNumber) ? new DataField<double>(name) : (DataField)new DataField<string>(name))];
        using var stream = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream))
        {
            if (pandasIndex is not null)
            {
                writer.CustomMetadata =
                    new Dictionary<string, string> { ["pandas"] = $$"""{"index_columns": ["{{pandasIndex}}"]}""" };
            }

            using var group = writer.CreateRowGroup();
            foreach (var (field, cells) in fields.Zip(columns))
            {
                await (cells.All(IsNumber)
                    ? group.WriteAsync<double>(field, cells.Select(Number).ToArray().AsMemory())
                    : group.WriteAsync(field, cells));
            }
        }

        return stream.ToArray();
    }

    /// <param name="rows">A number after an at sign gets <paramref name="format"/>.</param>
    /// <param name="format">The number of a built-in format, or the code of a custom one.</param>
    /// <param name="mainPart">Where the workbook's list of sheets lies.</param>
    public static byte[] Xlsx(IEnumerable<string[]> rows, string format = "0", string mainPart = "xl/workbook.xml")
    {
        static string Cell(string text) => text is ['@', .. var number] ? $"""<c s="1"><v>{number}</v></c>"""
            : IsNumber(text) ? $"<c><v>{text}</v></c>"
            : $"""<c t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""";
        static string Link(string type, string target) =>
            $"""<Relationship Id="{type}" Type="{Relationships}/{type}" Target="{target}"/>""";
        var id = format is [>= '1' and <= '9', ..] ? format : "164";
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            void Add(string part, string root, string content)
            {
                using var writer = new StreamWriter(zip.CreateEntry(part, CompressionLevel.Fastest).Open());
                writer.Write($"<{root}>{content}</{root}>");
            }

            var folder = mainPart[..(mainPart.LastIndexOf('/') + 1)];
            Add("_rels/.rels", "Relationships", Link("officeDocument", mainPart));
            Add(mainPart, "workbook", """<sheet name="Table" id="worksheet"/>""");
            Add($"{folder}_rels/{Path.GetFileName(mainPart)}.rels", "Relationships",
                Link("worksheet", "sheet.xml") + Link("styles", "/styles.xml"));
            Add($"{folder}sheet.xml", "sheetData",
                string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>")));
            Add("styles.xml", "styleSheet", $"""
                <numFmts><numFmt numFmtId="164" formatCode="{SecurityElement.Escape(format)}"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="{id}"/></cellXfs>
                """);
        }

        return stream.ToArray();
    }

    /// <summary>Every cell is a number, and there is no header.</summary>
    public static byte[] Npy(IReadOnlyList<string[]> rows)
    {
        var header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows.Count}, {rows[0].Length}), }}"
            .PadRight(117) + "\n";
        return
        [
            0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header),
            .. rows.SelectMany(row => row).Select(Number).SelectMany(BitConverter.GetBytes),
        ];
    }

    public static List<string[]> Split(string text) => [.. text.Split('\n').Select(line => line.Split(','))];

    private static bool IsNumber(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out _);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
