using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>Reads a table of confounds, in which a column of text becomes an indicator for each value but its first.</summary>
internal static class ConfoundFile
{
    /// <summary>The wanted rows of the options. A missing cell is NaN in each of its columns.</summary>
    public static NamedTable Read(string path, ReadOptions options)
    {
        if (TableReader.Open(path, options) is not { } source)
        {
            return TableReader.Read(path, options);
        }

        using var layout = TableLayout.Of(source, options);
        var columns = new TableColumns(layout, new NameColumnChoice(layout, options).Settle().Column);
        var wanted = options.WantedRows!;
        var rows = layout.Rows().Where(row => wanted.Contains(layout.Name(row[columns.Name], row))).ToList();
        if (columns.Text.Count == 0 || rows.Count == 0)
        {
            // A table of numbers alone may be long or transposed, as a table of features may.
            return TableReader.Read(path, options);
        }

        var numbers = layout.NewNumberReader(options);
        var named = new List<(string Name, List<double> Cells)>();
        foreach (var column in columns.Values)
        {
            named.Add((layout.Header[column], []));
            rows.ForEach(row => numbers.Append(named[^1].Cells, row, column, layout.Header[column]));
        }

        numbers.Finish();
        named.AddRange(columns.Text.SelectMany(column => Indicators(layout, rows, column)));
        var table = new NamedTable(
            named.ConvertAll(column => column.Name),
            rows.ConvertAll(row => layout.Name(row[columns.Name], row)),
            [.. named.SelectMany(column => column.Cells)]);
        return table.Transposed() with
        {
            Reading = new TableReading($"in rows ({layout.Label(columns.Name)})") { LeftOut = layout.HeadingsOf(columns.Labels) },
        };
    }

    private static IEnumerable<(string Name, List<double> Cells)> Indicators(TableLayout layout, List<TextRow> rows, int column)
    {
        var heading = layout.Header[column].Length > 0 ? layout.Header[column] : layout.Label(column);

        // In a column of text, "none" is a value like any other.
        var values = rows.ConvertAll(row => Names.Key(row[column]));
        bool IsMissing(string value) => value != "none" && NumberText.IsMissing(value);
        var levels = values.Where(value => !IsMissing(value)).Distinct().Order(StringComparer.Ordinal).ToList();
        if (levels.Count > 2 && levels.Count == rows.Count)
        {
            throw new InputException(
                $"{layout.Path}: {layout.Label(column)} has another text for every stimulus, so as a confound it would explain " +
                "everything. Remove that column.");
        }

        // The intercept stands for the first value. A column of one value keeps it, and is then dropped as constant.
        return levels.Skip(levels.Count > 1 ? 1 : 0).DefaultIfEmpty("").Select(level =>
            ($"{heading}={level}", values.ConvertAll(value => IsMissing(value) ? double.NaN : value == level ? 1.0 : 0)));
    }
}
