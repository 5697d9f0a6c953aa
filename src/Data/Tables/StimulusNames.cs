namespace NeuroBasis.Data.Tables;

/// <summary>A list of some of a study's stimuli, such as a test set.</summary>
internal static class StimulusNames
{
    /// <summary>Reads the column headed "stimulus" of a table. A file without that heading has one name per line.</summary>
    public static List<string> Read(string path, ReadOptions options)
    {
        var rows = TableReader.ReadText(path, options).ToList();
        var header = rows.FindIndex(row => row.Cells.Any(IsHeading));
        if (header >= 0 && rows[header].Width > 1)
        {
            return Column(rows[header], rows[(header + 1)..]);
        }

        // A single column of text is read by lines, so that a name may hold a comma.
        var isWorkbook = ByteInput.Head(path, 4) is [(byte)'P', (byte)'K', < 8, < 8];
        var names = isWorkbook ? rows.ConvertAll(row => Names.FromCell(row[0])) : WordList.Read(path, options);
        return [.. names.Skip(names.FindIndex(IsHeading) + 1).Where(name => name.Length > 0)];
    }

    private static bool IsHeading(string cell) => Names.Key(cell) is "stimulus" or "stimuli";

    private static List<string> Column(TextRow header, List<TextRow> rows)
    {
        // R leaves out the heading of its column of row names.
        var hasRowNames = rows.TrueForAll(row => row.Width > header.Width);
        var column = Array.FindIndex(header.Cells, IsHeading) + (hasRowNames ? 1 : 0);
        return [.. rows.Select(row => Names.FromCell(row[column])).Where(name => name.Length > 0)];
    }
}
