using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>The feature tables that a run would use, as files that can be taken elsewhere or given back as --features.</summary>
internal static class FeatureFiles
{
    /// <summary>The first table is features.csv, and each further one has its label in its name. Counts are not scaled.</summary>
    public static IEnumerable<(string Name, string Text)> Of(IReadOnlyList<FeatureTable> tables, IReadOnlyList<string> stimuli)
    {
        var labels = FileNames.Of([.. tables.Select(table => table.Name)]);
        return tables.Select(
            (table, place) => (place == 0 ? "features.csv" : $"features-{labels[place]}.csv", Csv(table, stimuli)));
    }

    private static string Csv(FeatureTable table, IReadOnlyList<string> stimuli)
    {
        // A row of counts is scaled over all its columns, so a vocabulary must not narrow the file.
        IReadOnlyList<int> columns = table.Kind == FeatureKind.Counts
            ? [.. Enumerable.Range(0, table.Words.Count)]
            : table.Candidates;
        var rows = stimuli.Select((stimulus, row) =>
            columns.Select(column => (object?)table.Cells[(row * table.Words.Count) + column]).Prepend(stimulus));
        using var text = new StringWriter();
        CsvOutput.Write(text, ["stimulus", .. columns.Select(column => table.Words[column])], rows);
        return text.ToString();
    }
}
