using System.Globalization;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Reads the names of an atlas's numbers: BIDS's dseg.tsv, any table of numbers and names, or a plain list.</summary>
internal static class AtlasLabels
{
    private static readonly string[] NumberColumns = ["index", "id", "value", "number", "key", "label"];
    private static readonly string[] NameColumns = ["name", "region", "roi", "label", "label_name", "labels"];
    private static readonly HashSet<string> Backgrounds = Names.SetOf(["background", "unknown", "none", "???"]);

    public static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <param name="path">The file.</param>
    /// <param name="used">The numbers that occur in the atlas, which tell its column among several of numbers.</param>
    /// <param name="options">How text is read.</param>
    public static Dictionary<double, string> Read(string path, IReadOnlySet<double> used, ReadOptions options)
    {
        List<string[]> rows = [.. TableReader.ReadText(path, options).Take(ArrayLimits.Items + 1)
            .Where(row => !row[0].StartsWith('#'))
            .Select(row => row.Cells[..row.Width].Select(Names.FromCell).ToArray())];
        ArrayLimits.CheckItems(path, rows.Count);
        if (rows.Count == 0 || rows[0][0].StartsWith('<'))
        {
            throw Unusable(path);
        }

        if (rows.TrueForAll(row => row.Length == 1))
        {
            static bool IsNumbered(string[] row) => row[0].Split(' ') is [var first, _, ..] && Number(first) is not null;
            if (!rows.Skip(1).DefaultIfEmpty(rows[0]).All(IsNumbered))
            {
                return FromList(path, [.. rows.Select(row => row[0])], used);
            }

            rows = rows.ConvertAll(row => AtSpaces(row[0]));
        }

        return FromTable(path, rows, used);
    }

    private static InputException Unusable(string path) => new(
        $"{path} does not give the atlas's numbers their names. It needs a row for each region, " +
        "under the headings index and name.");

    private static Dictionary<double, string> FromList(string path, string[] lines, IReadOnlySet<double> used)
    {
        var names = lines.Length > 1 && NameColumns.Contains(Names.Key(lines[0])) ? lines[1..] : lines;
        var start = Backgrounds.Contains(names[0]) ? 0.0 : 1;
        return names.Length - 1 + start >= used.DefaultIfEmpty().Max() && names.All(name => Number(name) is null)
            ? names.Index().ToDictionary(name => name.Index + start, name => name.Item)
            : throw Unusable(path);
    }

    // "12 Left putamen 236 13 176": the words between two numbers are one name.
    private static string[] AtSpaces(string line)
    {
        var words = line.Split(' ');
        var length = Number(words[0]) is null ? 1 : 1 + words.Skip(2).TakeWhile(word => Number(word) is null).Count();
        return words.Length == 1 ? words : [words[0], string.Join(' ', words[1..(1 + length)]), .. words[(1 + length)..]];
    }

    private static Dictionary<double, string> FromTable(string path, List<string[]> rows, IReadOnlySet<double> used)
    {
        var above = rows.TakeWhile(row => row.All(cell => Number(cell) is null)).ToList();
        var header = above.Select(row => Array.ConvertAll(row, Names.Key))
            .LastOrDefault(row => row.Any(NameColumns.Contains), []);
        var body = rows[above.Count..];
        var columns = Enumerable.Range(0, body.Select(row => row.Length).DefaultIfEmpty().Min())
            .ToLookup(column => body.TrueForAll(row => Number(row[column]) is not null));
        int? Headed(string[] names, bool isNumeric) =>
            names.Select(name => (int?)Array.IndexOf(header, name))
                .FirstOrDefault(column => columns[isNumeric].Contains(column!.Value));
        if (!columns[true].Any() || !columns[false].Any())
        {
            throw Unusable(path);
        }

        // AAL's table counts its rows in the first column, and has the atlas's numbers in the last.
        var numbers = Headed(NumberColumns, isNumeric: true)
            ?? columns[true].MaxBy(column => body.Select(row => Number(row[column])!.Value).Distinct().Count(used.Contains));
        var names = Headed(NameColumns, isNumeric: false) ?? columns[false].First();
        var labels = new Dictionary<double, string>();
        foreach (var row in body)
        {
            Limits.Require(row[names].Length, Limits.NameLength, path, "characters in a name");
            if (Number(row[numbers])!.Value is var number && !labels.TryAdd(number, row[names]) && labels[number] != row[names])
            {
                throw new InputException($"{path} gives the number {row[numbers]} two names. Keep one of them.");
            }
        }

        return labels;
    }
}
