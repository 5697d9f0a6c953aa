using NeuroBasis.Data.Tables.Formats;

namespace NeuroBasis.Data.Tables;

/// <summary>Reads a table of any format, which is told from the file's content.</summary>
internal static class TableReader
{
    public static NamedTable Read(string path, ReadOptions options)
    {
        var separator = DelimitedText.Separator(DelimitedText.Sample(path, options));
        var numbers = new NumberReader(path, options.DecimalMark, pointIsUsual: separator != ';');
        return new TableBuilder(path, options, numbers).Build(DelimitedText.Rows(path, separator, options));
    }

    /// <summary>The filled rows of a table of text, such as a BIDS events file, with any header among them.</summary>
    public static IEnumerable<TextRow> ReadText(string path, ReadOptions options)
    {
        // A single column has no separator, and its names may hold spaces.
        var separator = DelimitedText.Separator(DelimitedText.Sample(path, options));
        return DelimitedText.Rows(path, separator == ' ' ? '\t' : separator, options);
    }
}
