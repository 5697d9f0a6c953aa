using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>The names that a file gives to an atlas's numbers. <see cref="LabelFit"/> checks that they belong to it.</summary>
/// <param name="Path">The file.</param>
/// <param name="ByNumber">Each number's name, which may be blank.</param>
internal sealed partial record AtlasLabels(string Path, IReadOnlyDictionary<double, string> ByNumber)
{
    public const string TableAdvice =
        "Give --atlas-labels a table with the headings index and name, and a row for each number in the atlas.";

    /// <summary>The short names in AAL's table, which choose a region as its name does.</summary>
    public IReadOnlyDictionary<double, string> Abbreviations { get; init; } = new Dictionary<double, string>();

    public static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static bool IsNumber(string cell) => Number(cell) is not null;

    public static string Text(double number) => number.ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>Whether a name is one that atlases give to the voxels outside all regions.</summary>
    public static bool IsBackground(string name) => Background().IsMatch(Names.Key(name));

    /// <summary>Also the names that a region may have too, such as BG for the basal ganglia, or the medial wall.</summary>
    public static bool MayBeBackground(string name) => IsBackground(name) || PossibleBackground().IsMatch(Names.Key(name));

    /// <param name="path">A table, a list or an XML file.</param>
    /// <param name="numbers">All numbers in the atlas, which tell its column among several, and how long a list must be.</param>
    /// <param name="options">How text is read.</param>
    public static AtlasLabels Read(string path, IReadOnlySet<double> numbers, ReadOptions options)
    {
        if (LabelXml.IsXml(path))
        {
            return LabelXml.Read(path, options);
        }

        List<TextRow> rows = [.. TableReader.ReadText(path, options).Take(ArrayLimits.Items + 1)
            .Where(row => !row[0].StartsWith('#'))
            .Select(row => new TextRow(row.Line, [.. row.Cells[..row.Width].Select(Cleaned)]))
            .Where(row => row.Width > 0)];
        ArrayLimits.CheckItems(path, rows.Count);
        if (rows.Count == 0)
        {
            throw Unusable(path);
        }

        if (LabelLines.Of(rows) is not { } lines)
        {
            return LabelTable.Read(path, rows, numbers);
        }

        return LabelLines.AsTable(lines, numbers) is { } table
            ? LabelTable.Read(path, table, numbers)
            : LabelList.Read(path, lines.ConvertAll(line => line[0]), numbers);
    }

    /// <summary>Collects numbers and their names. A number may come again, but only with the same name.</summary>
    public static AtlasLabels Of(string path, IEnumerable<(double Number, string Name)> entries)
    {
        var byNumber = new Dictionary<double, string>();
        foreach (var (number, name) in entries)
        {
            Limits.Require(name.Length, Limits.NameLength, path, "characters in a name");
            if (!byNumber.TryAdd(number, name) && byNumber[number] != name)
            {
                throw new InputException(
                    $"{path} gives the number {Text(number)} two names, {Names.Quote(byNumber[number])} and " +
                    $"{Names.Quote(name)}. Keep one of them.");
            }
        }

        return byNumber.Count > 0 ? new AtlasLabels(path, byNumber) : throw Unusable(path);
    }

    public static InputException Unusable(string path) =>
        new($"{path} does not give the atlas's numbers their names. {TableAdvice}");

    // Python prints a string of bytes as b'Insula', and nilearn has handed out labels as bytes.
    private static string Cleaned(string cell) => Names.FromCell(cell is ['b', '\'', .. var inner, '\''] ? inner : cell);

    [GeneratedRegex(
        "^(background.*|unknown|unclassified|unlabell?ed|undefined|unassigned|none|null|nan|n/a|nothing|empty|outside|" +
        "(clear|no)[ _-]?label|[?*.-]*)$")]
    private static partial Regex Background();

    [GeneratedRegex("background|unknown|outside|medial.?wall|^(bg|na|air)$")]
    private static partial Regex PossibleBackground();
}
