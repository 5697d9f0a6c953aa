using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>One of several tables that stand side by side.</summary>
/// <param name="Name">Its label.</param>
/// <param name="Columns">Where its candidates are in the joined table.</param>
/// <param name="SharesOneScale">Whether its columns have one unit, so that their deviations keep their ratios.</param>
internal sealed record TablePart(string Name, Range Columns, bool SharesOneScale);

/// <summary>Sets tables side by side, so that one basis is selected among all their columns.</summary>
internal static class JoinedTables
{
    public const string Sentence =
        "The tables were joined. On each fold's training stimuli, similarities and counts were divided by " +
        "their table's largest column deviation, and every other column was standardised. A table's unique R² was the " +
        "loss in R² when the words were selected again without that table.";

    /// <summary>A word that several tables have gets its table's name, as in "size (ratings)".</summary>
    public static ScaledFeatures Of(IReadOnlyList<FeatureTable> tables, Func<FeatureTable, Recipe> recipeOf)
    {
        var scaled = tables.Select(table => ScaledFeatures.Of(table, recipeOf(table))).ToList();
        var shared = scaled.SelectMany(table => table.Words).CountBy(word => word, StringComparer.OrdinalIgnoreCase)
            .Where(word => word.Value > 1)
            .Select(word => word.Key)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var words = new List<string>();
        var parts = new List<TablePart>();
        foreach (var (source, table) in tables.Zip(scaled))
        {
            var hasOneUnit = source.IsSimilarity || source.Kind == FeatureKind.Counts;
            var columns = new Range(words.Count, words.Count + table.Words.Count);
            parts.Add(new TablePart(table.Name, columns, hasOneUnit && !table.Recipe.StandardizesColumns));
            words.AddRange(table.Words.Select(word => shared.Contains(word) ? $"{word} ({table.Name})" : word));
        }

        var others = scaled.Select(table => table.OtherWords).OfType<Dense>().ToList();
        var name = string.Join('+', parts.Select(part => part.Name));
        return new ScaledFeatures(name, Recipe.Centred, words, SideBySide(scaled.ConvertAll(table => table.Cells)))
        {
            Parts = parts,
            OtherWords = others.Count == scaled.Count ? SideBySide(others) : null,
        };
    }

    /// <summary>The joined table less one of its parts. The others are scaled as before.</summary>
    public static ScaledFeatures Without(ScaledFeatures joined, TablePart dropped)
    {
        var columns = new List<int>();
        var parts = new List<TablePart>();
        foreach (var part in joined.Parts.Where(part => part != dropped))
        {
            var (first, count) = part.Columns.GetOffsetAndLength(joined.Words.Count);
            parts.Add(part with { Columns = new Range(columns.Count, columns.Count + count) });
            columns.AddRange(Enumerable.Range(first, count));
        }

        var words = columns.ConvertAll(column => joined.Words[column]);
        return new ScaledFeatures(joined.Name, joined.Recipe, words, new Dense().SetColumns(joined.Cells, [.. columns]))
        {
            Parts = parts,
            OtherWords = joined.OtherWords is { } others ? new Dense().SetColumns(others, [.. columns]) : null,
        };
    }

    private static Dense SideBySide(List<Dense> tables)
    {
        var joined = new Dense(tables[0].Rows, tables.Sum(table => table.Columns));
        var first = 0;
        foreach (var table in tables)
        {
            table.CopyColumnsTo(joined, first);
            first += table.Columns;
        }

        return joined;
    }
}
