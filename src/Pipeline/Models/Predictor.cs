using System.Numerics.Tensors;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Features;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Applies a model to a table of features, whose columns it finds by name.</summary>
/// <param name="model">The model.</param>
/// <param name="source">A file, a built-in table's name, or <c>similarity</c>.</param>
/// <param name="context">Says how to read, and collects the warnings.</param>
internal sealed class Predictor(Model model, string source, LoadContext context)
{
    private readonly Recipe? _recipe = Recipe.All.FirstOrDefault(recipe => recipe.Name == model.CountRecipe);

    /// <summary>Whether a word that a table of counts lacks was simply never counted.</summary>
    public bool AbsentIsZero { get; init; }

    /// <summary>Returns a column per task, for the named rows or, without names, for all.</summary>
    public async Task<NamedTable> PredictAsync(IReadOnlyList<string> rows)
    {
        // A row of counts is scaled by its length over all of the training table's columns, used or not.
        int[] needed = _recipe is null ? model.Support : [.. Enumerable.Range(0, model.Features.Count)];
        string[] names = [.. needed.Select(feature => model.Features[feature])];
        var features = source == FeatureSource.Similarity
            ? ModelSimilarities.Of(model, rows, names, context)
            : await ReadAsync(rows, names);
        Limits.Require((long)features.Rows.Count * model.Tasks.Count, Limits.Cells, "The prediction", "cells");
        TablePair.RequireNumbers(source, features);
        if (_recipe is not null)
        {
            ScaleCounts(features, _recipe);
        }

        var cells = new double[features.Rows.Count * model.Tasks.Count];
        for (var row = 0; row < features.Rows.Count; row++)
        {
            var image = cells.AsSpan(row * model.Tasks.Count, model.Tasks.Count);
            model.Intercepts.CopyTo(image);
            foreach (var (place, feature) in model.Support.Index())
            {
                TensorPrimitives.MultiplyAdd(
                    model.Coefficients[place], features.Row(row)[_recipe is null ? place : feature], image, image);
            }
        }

        return new NamedTable(features.Rows, model.Tasks, cells);
    }

    private async Task<NamedTable> ReadAsync(IReadOnlyList<string> rows, string[] names)
    {
        var options = context.Options with
        {
            WantedRows = rows.Count > 0 ? Names.SetOf(rows) : null,
            KnownColumns = Names.SetOf(model.Features),
        };
        var table = BuiltIn.Find(source) is { IsStudy: false } manifest
            ? await BuiltInFeatures.ReadAsync(manifest, "features", context)
            : TableReader.Read(source, options);
        var chosen = rows.Count == 0 ? table : Rows(table, rows);
        context.Readings.Add(table.Reading.Line(source, chosen.Rows.Count, "names", table.Columns.Count, "features"));
        return Columns(chosen, names, table.Reading);
    }

    private NamedTable Rows(NamedTable table, IReadOnlyList<string> rows)
    {
        string[] keys = [.. rows.Select(Names.Key).Distinct()];
        var found = new StimulusRows(source, table, keys, rows.Select(Names.Clean).ToLookup(Names.Key));
        return keys.Where(key => !found.Has(key)).ToList() is [_, ..] absent
            ? throw new InputException(
                $"{source} has no features for {Names.List(absent, name => Names.WithNear(name, table.OtherRows))}. Check the "
                + $"spelling, or use a table that has them. They were looked for {table.Reading.Place}.{table.Reading.Advice}")
            : found.For(keys);
    }

    // Letter case counts only where it tells two columns apart.
    private NamedTable Columns(NamedTable table, string[] names, TableReading reading)
    {
        var byKey = Enumerable.Range(0, table.Columns.Count).ToLookup(column => Names.Key(table.Columns[column]));
        var twins = model.Features.CountBy(Names.Key).Where(key => key.Value > 1).Select(key => key.Key).ToHashSet();
        var matches = names.Select(name => byKey[Names.Key(name)].ToList() is [var only] && !twins.Contains(Names.Key(name))
            ? [only]
            : byKey[Names.Key(name)].Where(column => table.Columns[column] == name).ToList()).ToList();
        var mayLack = (AbsentIsZero || reading.IsLong) && _recipe is not null && matches.Any(columns => columns.Count > 0);
        if (names.Where((_, place) => matches[place].Count > 1 || (matches[place] is [] && !mayLack)).ToList() is [_, ..] faulty)
        {
            var advice = _recipe is null || AbsentIsZero || reading.IsLong
                ? ""
                : " A row of counts is scaled over all of them. If absent words were never seen, pass --absent-as-zero.";
            throw new InputException(
                $"{source} lacks or repeats {faulty.Count} of the {names.Length} columns that the model needs: "
                + $"{Names.List(faulty, name => Names.WithNear(name, table.Columns))}.{advice} "
                + $"The names to predict were taken to be {reading.Place}.");
        }

        if (matches.Count(columns => columns is []) is > 0 and var absent)
        {
            context.Warnings.Add($"{source} lacks {absent} of the model's {names.Length} words. They count as zero.");
        }

        var cells = Enumerable.Range(0, table.Rows.Count)
            .SelectMany(row => matches.Select(columns => columns is [var column] ? table.Row(row)[column] : 0));
        return new NamedTable(table.Rows, names, [.. cells]);
    }

    private void ScaleCounts(NamedTable counts, Recipe recipe)
    {
        if (Array.FindIndex(counts.Cells, cell => cell < 0) is >= 0 and var negative)
        {
            throw new InputException(
                $"The model was fitted on counts, but in {source} {FeatureColumns.Place(counts, negative)} is negative.");
        }

        if (counts.Rows.Where((_, row) => !counts.Row(row).ContainsAnyExcept(0.0)).ToList() is [_, ..] empty)
        {
            context.Warnings.Add(
                $"{source} has only zeros for {Names.List(empty)}, so their predictions are the intercepts and mean nothing.");
        }

        for (var row = 0; row < counts.Rows.Count; row++)
        {
            recipe.ScaleCounts(counts.Cells.AsSpan(row * counts.Columns.Count, counts.Columns.Count));
        }
    }
}
