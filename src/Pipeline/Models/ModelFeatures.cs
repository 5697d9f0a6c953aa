using NeuroBasis.Data.Features;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Finds the features that a model uses for new words, in the tables of the context's request.</summary>
internal sealed class ModelFeatures(Model model, LoadContext context)
{
    /// <summary>Whether a word that a table of counts lacks was simply never counted.</summary>
    public bool AbsentIsZero { get; init; }

    /// <summary>A column per entry of the model's support.</summary>
    /// <param name="words">The rows. None means all rows of the first table that is a file.</param>
    /// <param name="optional">More rows, which are left out if a table lacks them.</param>
    public async Task<NamedTable> ReadAsync(IReadOnlyList<string> words, IReadOnlyList<string> optional)
    {
        var tables = Sources();
        var parts = new NamedTable[tables.Count];
        var required = words.Count > 0 ? words : null;

        // Similarities exist for any word, so they come last and take their rows from the other tables.
        foreach (var (place, (table, source)) in tables.Index().OrderBy(one => IsSimilarity(one.Item.Source)))
        {
            parts[place] = await ReadAsync(table, source, required, optional);
            required ??= parts[place].Rows;
        }

        return parts is [var only] ? only : SideBySide(parts);
    }

    private static bool IsSimilarity(FeatureSource source) => source is { Table: FeatureSource.Similarity, Matrix: null };

    private static NamedTable SideBySide(NamedTable[] parts)
    {
        var rows = parts.Select(part => part.Rows.Select(Names.Key)).Aggregate((common, next) => common.Intersect(next)).ToList();
        var aligned = Array.ConvertAll(parts, part => new StimulusRows("The features", part, rows).For(rows));
        var cells = Enumerable.Range(0, rows.Count).SelectMany(row => aligned.SelectMany(part => part.Row(row).ToArray()));
        return new NamedTable(rows, [.. parts.SelectMany(part => part.Columns)], [.. cells]);
    }

    private static NamedTable Scaled(NamedTable counts, string recipeName, int[] used)
    {
        var recipe = Recipe.All.FirstOrDefault(known => known.Name == recipeName) ?? throw new InputException(
            $"The model's counts were scaled by a program's own recipe, '{recipeName}', which is not stored. Scale the counts " +
            "yourself, and fit them as values.");
        var cells = new List<double>(counts.Rows.Count * used.Length);
        foreach (var row in counts.Cells.Chunk(counts.Columns.Count))
        {
            recipe.ScaleCounts(row);
            cells.AddRange(used.Select(column => row[column]));
        }

        return new NamedTable(counts.Rows, Array.ConvertAll(used, column => counts.Columns[column]), [.. cells]);
    }

    /// <summary>Each table that the model uses, and where its new rows are. The user's tables are given in their order.</summary>
    private List<(ModelTable Table, FeatureSource Source)> Sources()
    {
        var tables = model.TablesInUse();
        var given = context.Request.Features.Where(source => source.Table is not null || source.Matrix is not null)
            .Select(source => source with { Table = StudyInputs.Canonical(source.Table) })
            .ToList();
        var lacking = tables.FindAll(table => table.Source is null);
        if (given.Count != tables.Count && given.Count != lacking.Count)
        {
            var which = tables.Count == 1 ? "" : $" It needs one for each of {Names.List(lacking.Select(table => table.Label))}.";
            throw new InputException($"Give --features a table of the rows to predict, with the model's columns.{which}");
        }

        var replaced = given.Count == tables.Count ? tables : lacking;
        var sources = tables.ConvertAll(table =>
            (table, Source: replaced.Contains(table) ? given[replaced.IndexOf(table)] : new FeatureSource(table.Source)));
        if (context.Request.Vectors is not null && !sources.Exists(one => IsSimilarity(one.Source)))
        {
            throw new InputException("--vectors goes with --features similarity.");
        }

        return sources;
    }

    private async Task<NamedTable> ReadAsync(
        ModelTable table, FeatureSource source, IReadOnlyList<string>? required, IReadOnlyList<string> optional)
    {
        string[] fitted = [.. model.Features.Skip(table.First).Take(table.Count)];
        int[] used = [.. model.Support.Where(table.Has).Select(feature => feature - table.First)];
        var usedNames = Array.ConvertAll(used, column => fitted[column]);
        if (IsSimilarity(source))
        {
            return ModelSimilarities.Of(model, required ?? [], optional, usedNames, context);
        }

        var rows =
            new WordRows(source, fitted, context) { HoldsCounts = table.CountRecipe is not null, AbsentIsZero = AbsentIsZero };
        if (table.CountRecipe is null)
        {
            return await rows.ReadAsync(required, optional, usedNames);
        }

        // A row of counts is scaled by its length over all of the training table's columns, used or not.
        return Scaled(await rows.ReadAsync(required, optional, fitted), table.CountRecipe, used);
    }
}
