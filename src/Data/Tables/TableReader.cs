using NeuroBasis.Data.Tables.Formats;
using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>Reads a table of any format. The file's content tells the format, whatever its extension.</summary>
internal static class TableReader
{
    private enum Format
    {
        Text,
        Workbook,
        Parquet,
        Mat,
        Npy,
        BinaryVectors,
    }

    public static NamedTable Read(string path, ReadOptions options) => Recognise(path) switch
    {
        Format.Mat => MatrixTable.FromMat(path, options),
        Format.Npy => MatrixTable.FromNpy(path, options),
        Format.BinaryVectors => BinaryVectors.Read(path, options),
        Format.Text when TextVectors.Dimensions(DelimitedText.Sample(path, options), options) is { } dimensions =>
            TextVectors.Read(path, dimensions, options),
        _ => Read(Open(path, options)!, options),
    };

    /// <summary>Reads rows of text as a wide or a long table.</summary>
    public static NamedTable Read(TableSource source, ReadOptions options)
    {
        using var layout = TableLayout.Of(source, options);
        var choice = new NameColumnChoice(layout, options);
        return LongTableFinder.Find(layout, choice)?.Read(options) ?? new WideTable(layout, choice, options).Read();
    }

    /// <summary>The cells of a text, xlsx or Parquet file. Null for the formats that hold a bare matrix.</summary>
    public static TableSource? Open(string path, ReadOptions options) => Recognise(path) switch
    {
        Format.Workbook => new TableSource(path, Workbook.Rows(path, options)),
        Format.Parquet => ParquetTable.Open(path, options),
        Format.Text => DelimitedText.Open(path, options),
        _ => null,
    };

    /// <summary>The filled rows of a table of text, such as a BIDS events file, with any header among them.</summary>
    public static IEnumerable<TextRow> ReadText(string path, ReadOptions options)
    {
        if (Recognise(path) == Format.Workbook)
        {
            return Workbook.Rows(path, options);
        }

        // A single column has no separator, and its names may hold spaces.
        var separator = DelimitedText.Separator(DelimitedText.Sample(path, options));
        return DelimitedText.Rows(path, separator == ' ' ? '\t' : separator, options);
    }

    private static Format Recognise(string path)
    {
        ReadOnlySpan<byte> head = ByteInput.Head(path, 1 << 16);
        var format = head switch
        {
            [(byte)'P', (byte)'K', < 8, < 8, ..] => Format.Workbook,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32, ..] => Format.Parquet,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'E', < 32, ..] => throw new InputException(
                $"{path} is an encrypted Parquet file, which is not supported. Save it without encryption, or as CSV."),
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => Format.Npy,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                $"{path} is an old (.xls) or password-protected workbook. Save it as .xlsx without a password, or as CSV."),
            [0xBA, 0x16, 0x4F, 0x2F, ..] => throw new InputException($"{path} is a whole fastText model. Use its .vec file."),
            _ when head.StartsWith("MATLAB "u8) || ByteInput.Extension(path) == ".mat" => Format.Mat,
            _ => BinaryVectors.Matches(head) ? Format.BinaryVectors : Format.Text,
        };
        return format is Format.Text or Format.BinaryVectors || !ByteInput.IsGzip(path)
            ? format
            : throw new InputException(
                $"{path} is gzipped, which only text tables and vector files may be. Decompress it first.");
    }
}
