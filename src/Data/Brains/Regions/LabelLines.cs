using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using static NeuroBasis.Data.Brains.Regions.AtlasLabels;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Finds the table in a label file that has no separator but spaces, which the names may hold too.</summary>
internal static partial class LabelLines
{
    private const int ColourCells = 3;

    /// <summary>The rows as whole lines, each in one cell. Null if the file has columns of its own.</summary>
    public static List<TextRow>? Of(List<TextRow> rows)
    {
        var numbered = rows.Count(row => row.Width > 1 && row.Cells.Any(IsNumber));
        if (2 * numbered >= rows.Count || rows.TrueForAll(row => row.Width > 1))
        {
            return null;
        }

        // Some lines were split by mistake: at a stray tab, or at the comma of "Cingulate Gyrus, anterior division".
        return rows.ConvertAll(row => new TextRow(row.Line, [string.Join(row.Cells.Any(IsNumber) ? " " : ", ", row.Cells)]));
    }

    /// <summary>The lines as rows of numbers and names. Null if they are a bare list of names.</summary>
    public static List<TextRow>? AsTable(List<TextRow> lines, IReadOnlySet<double> numbers)
    {
        var rows = lines.ConvertAll(line => new TextRow(line.Line, Words(line[0])));
        if (IsWorkbenchList(rows))
        {
            return [.. lines.Chunk(2).Select(pair => new TextRow(pair[0].Line, [Words(pair[1][0])[0], pair[0][0]]))];
        }

        // The first line may be a heading.
        if (rows.Skip(1).DefaultIfEmpty(rows[0]).All(row => row.Width > 1 && IsNumber(row[0])))
        {
            var isQuoted = lines[^1][0].Contains('"');
            return isQuoted ? rows : WithWholeNames(rows);
        }

        return EndInAtlasNumbers(rows, numbers) ? rows : null;
    }

    private static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('"'))];

    // Connectome Workbench writes a line with the name, and then one with the number, red, green, blue and alpha.
    private static bool IsWorkbenchList(List<TextRow> rows) =>
        rows.Chunk(2).All(pair => pair is [_, { Width: 5 } second] && second.Cells.All(IsNumber));

    // In "Area 1", "Area 2" and so on the numbers only count the lines, and belong to the names.
    private static bool EndInAtlasNumbers(List<TextRow> rows, IReadOnlySet<double> numbers)
    {
        if (!rows.TrueForAll(row => row.Width > 1 && row.Width == rows[0].Width && IsNumber(row.Cells[^1])))
        {
            return false;
        }

        var ends = rows.ConvertAll(row => Number(row.Cells[^1])!.Value);
        return numbers.IsSubsetOf(ends)
            && ends.Where((end, line) => end != line + 1).Any()
            && rows.DistinctBy(row => row.Cells[^2]).Count() == rows.Count;
    }

    // In "12 Left putamen 236 13 176" the name ends at the next number, but in "12 Network 3" that would join two regions.
    private static List<TextRow> WithWholeNames(List<TextRow> rows)
    {
        var cut = rows.ConvertAll(row => WithName(row, 1 + row.Cells.Skip(2).TakeWhile(word => !IsNumber(word)).Count()));
        var namesRepeat = cut.DistinctBy(row => row[1]).Count() < cut.Count;
        var hasColours = cut[^1].Width >= 2 + ColourCells;
        return namesRepeat && !hasColours ? rows.ConvertAll(row => WithName(row, row.Width - 1)) : cut;
    }

    private static TextRow WithName(TextRow row, int words) => IsNumber(row[0]) && row.Width > 1
        ? new TextRow(row.Line, [row[0], string.Join(' ', row.Cells[1..(1 + words)]), .. row.Cells[(1 + words)..]])
        : row;

    [GeneratedRegex("\"[^\"]*\"|[^ ]+")]
    private static partial Regex Word();
}
