using Parquet.Meta;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>Parquet.Net allocates whatever size a file declares, so the sizes are checked against each other first.</summary>
internal static class ParquetSizes
{
    private const int TailBytes = 8;

    // Field ids of a PageHeader, from the format's parquet.thrift.
    private static readonly (string, int) Uncompressed = ("Page", 2);
    private static readonly (string, int) Compressed = ("Page", 3);
    private static readonly (string, int) Values = ("Data", 1);
    private static readonly (string, int) DictionaryValues = ("Dictionary", 1);
    private static readonly (string, int) SecondVersionValues = ("SecondData", 1);

    public static void CheckFooter(FileStream file, string path)
    {
        file.Seek(-TailBytes, SeekOrigin.End);
        var length = new BinaryReader(file).ReadInt32();
        file.Seek(-TailBytes - (long)length, SeekOrigin.End);
        new ThriftOutline(new BinaryReader(file), path).Read("File");
        Agree(file.Position <= file.Length - TailBytes);
        file.Position = 0;
    }

    public static void CheckPages(FileStream file, FileMetaData footer, string path)
    {
        var (outline, limit) = (new ThriftOutline(new BinaryReader(file), path), Limits.ExpansionOf(file.Length));
        var (bytes, cells) = (0L, 0L);
        var chunks = footer.RowGroups.SelectMany(group => group.Columns.Select(column => (group.NumRows, column.MetaData!)));
        foreach (var (rows, chunk) in chunks)
        {
            Agree(chunk.NumValues == rows && rows >= 0 && chunk.TotalUncompressedSize >= 0);
            Limits.Require(bytes += chunk.TotalUncompressedSize, limit, path, "bytes when decompressed");
            Limits.Require(cells += rows, limit / sizeof(double), path, "cells for its size");
            Limits.Require(
                chunk.Type == Parquet.Meta.Type.BYTE_ARRAY ? chunk.TotalUncompressedSize : 0, Limits.TextOf(file.Length), path,
                "characters of text for its size");
            file.Position = chunk.DictionaryPageOffset is > 0 and var start
                ? Math.Min(start, chunk.DataPageOffset)
                : chunk.DataPageOffset;
            for (var left = rows; left > 0;)
            {
                left -= CheckPage(file, outline, chunk, left);
            }
        }
    }

    private static long CheckPage(FileStream file, ThriftOutline outline, ColumnMetaData chunk, long valuesLeft)
    {
        var page = outline.Read("Page");
        var (size, end) = (page[Uncompressed], file.Position + page[Compressed]);
        var values = page.GetValueOrDefault(Values, page.GetValueOrDefault(SecondVersionValues));
        Agree(size >= 0 && size <= chunk.TotalUncompressedSize && end >= file.Position && end <= file.Length);
        Agree(values >= 0 && values <= valuesLeft && page.GetValueOrDefault(DictionaryValues) <= size * 8);

        // A Snappy block starts with a size of its own.
        var isSnappyBlock = chunk.Codec == CompressionCodec.SNAPPY && size > 0 && !page.ContainsKey(SecondVersionValues);
        Agree(!isSnappyBlock || outline.ReadUnsigned() == size);
        file.Position = end;
        return values;
    }

    private static void Agree(bool sizesAgree)
    {
        if (!sizesAgree)
        {
            throw new InvalidDataException("The file's sizes contradict each other.");
        }
    }
}
