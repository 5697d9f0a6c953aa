using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>The words that may enter a basis.</summary>
internal static class Vocabulary
{
    private const int ListedAtMost = 200;

    private static readonly HashSet<string> Headings = Names.SetOf(["word", "words", "term", "token", "vocabulary", "x"]);

    /// <summary>The columns that the file names, ascending. Words that are not among them are listed in a warning.</summary>
    public static List<int> Narrow(string path, string table, IReadOnlyList<string> columns, ReadOptions options)
    {
        var byName = Enumerable.Range(0, columns.Count).ToLookup(column => columns[column], Names.Comparer);
        var words = Read(path, options).Select(line => byName.Contains(line) ? line : WithoutFrequency(line)).Distinct().ToList();
        var missing = words.Where(word => !byName.Contains(word)).ToList();
        string Listed(int atMost) => Names.List(missing, word => Names.WithNear(word, columns), atMost);
        if (missing.Count == words.Count)
        {
            throw new InputException($"No word of {path} is a column of {table}: {Listed(5)}. The file needs one word per line.");
        }

        if (missing.Count > 0)
        {
            options.Warn?.Invoke(
                $"{missing.Count} of the {words.Count} words of {Path.GetFileName(path)} are not in {table}: " +
                $"{Listed(ListedAtMost)}.");
        }

        IEnumerable<int> Matches(string word) =>
            byName[word].Where(column => columns[column] == word).ToList() is [_] exact ? exact : byName[word];
        return [.. words.SelectMany(Matches).Distinct().Order()];
    }

    /// <summary>The words, where no table can tell "catch 22" from a word and its frequency, so most lines decide.</summary>
    public static List<string> Words(string path, ReadOptions options)
    {
        var lines = Read(path, options);
        var bare = lines.ConvertAll(WithoutFrequency);
        return lines.Zip(bare).Count(line => line.First != line.Second) >= 0.9 * lines.Count ? bare : lines;
    }

    private static List<string> Read(string path, ReadOptions options)
    {
        if (ByteInput.Extension(path) is not (".csv" or ".tsv" or ".xlsx"))
        {
            return WordList.Read(path, options);
        }

        // Of a spreadsheet, the column with a heading such as "word" counts, or else the first.
        var rows = TableReader.ReadText(path, options with { Sheet = null }).Take(Limits.Columns + 1).ToList();
        Limits.Require(rows.Count, Limits.Columns, path, "words");
        var column = rows is [var header, ..] ? Array.FindIndex(header.Cells, Headings.Contains) : -1;
        var words = rows.Skip(column < 0 ? 0 : 1).Select(row => Names.FromCell(row[Math.Max(column, 0)])).ToList();
        words.RemoveAll(word => word.Length == 0);
        return words.Count > 0 ? words : throw new InputException($"{path} is empty. It needs one word per line.");
    }

    // Frequency lists, such as GloVe's vocab.txt, put a count after each word.
    private static string WithoutFrequency(string line) =>
        line.LastIndexOfAny([' ', ',', ';']) is > 0 and var end && NumberText.IsNumber(line[(end + 1)..]) ? line[..end] : line;
}
