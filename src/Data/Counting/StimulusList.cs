using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>Reads lines such as "knife,knives": a name, then other forms.</summary>
internal static class StimulusList
{
    private const int MostTitleRows = 10;

    private static readonly HashSet<string> NameHeadings =
        Names.SetOf(["stimulus", "stimuli", "word", "noun", "name", "singular"]);

    public static IReadOnlyList<Stimulus> Read(string path, ReadOptions options)
    {
        var stimuli = new List<Stimulus>();
        var (names, owners) = (Names.SetOf([]), new Dictionary<string, string>(StringComparer.Ordinal));
        foreach (var row in WithoutHeader(Rows(path, options), options))
        {
            var place = $"{path}, line {row.Line}";
            var stimulus = StimulusForms.Parse(place, [.. row.Cells.Where(cell => cell.Length > 0)]);
            if (!names.Add(stimulus.Name))
            {
                throw new InputException(
                    $"{place}: {Names.Quote(stimulus.Name)} is listed again. Put all its forms on one line.");
            }

            if (stimulus.Forms.FirstOrDefault(form => !owners.TryAdd(StimulusForms.Key(form), stimulus.Name)) is { } shared)
            {
                throw new InputException(
                    $"{place}: '{shared}' is already a form of {Names.Quote(owners[StimulusForms.Key(shared)])}. Remove one.");
            }

            stimuli.Add(stimulus);
            Limits.Require(stimuli.Count, Limits.Stimuli, path, "stimuli");
        }

        return stimuli.Count > 0
            ? stimuli
            : throw new InputException($"{path} lists no stimuli. Write lines such as: knife,knives");
    }

    // Most lines may have no separator at all, and no form can hold one, so every usual separator is accepted everywhere.
    private static List<TextRow> Rows(string path, ReadOptions options) => [.. TextInput.ReadAll(path, options)
        .ReplaceLineEndings("\n")
        .Split('\n')
        .Select(line => line.TrimStart() is ['#', ' ', ..] or ['`', '`', '`', ..] or ['s', 'e', 'p', '=', ..] ? "" : line)
        .Select((line, index) => new TextRow(
            index + 1, [.. line.Split(',', ';', '\t', '|').Select(cell => Names.FromCell(cell.Trim().Trim('"')))]))
        .Where(row => row.Width > 0)];

    /// <summary>Under a header, the name comes first and only the columns of forms stay.</summary>
    private static IEnumerable<TextRow> WithoutHeader(List<TextRow> rows, ReadOptions options)
    {
        if (rows.Take(MostTitleRows).Where((row, index) => IsHeader(row, index == 0)).FirstOrDefault() is not { } header)
        {
            return rows;
        }

        var name = Array.FindIndex(header.Cells, NameHeadings.Contains);
        bool HoldsForms(int column) => column != name && (column >= header.Width || IsFormHeading(header[column]));
        if (header.Cells.Where((cell, column) => cell != "" && column != name && !HoldsForms(column)).ToList() is [_, ..] others)
        {
            options.Warn?.Invoke(
                $"These columns of the stimuli are not headed 'form' or 'plural', and are ignored: {Names.List(others)}.");
        }

        return rows
            .Where(row => row.Line > header.Line)
            .Select(row => new TextRow(row.Line, [row[name], .. row.Cells.Where((_, column) => HoldsForms(column))]))
            .Where(row => row.Width > 0);
    }

    // "word" and "name" may be stimuli themselves.
    private static bool IsHeader(TextRow row, bool isFirst) =>
        (row.Cells.Any(NameHeadings.Contains) && row.Cells.Any(cell => IsFormHeading(cell) || Names.Key(cell) == "category"))
        || (isFirst && row.Cells.Count(cell => Names.Key(cell) is "stimulus" or "stimuli") == 1);

    private static bool IsFormHeading(string cell) =>
        Names.Key(cell).TrimEnd("0123456789 _s".ToCharArray()) is "form" or "plural";
}
