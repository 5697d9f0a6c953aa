using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>Reads words that are no stimuli from a table, in the columns that a model was or will be fitted on.</summary>
/// <param name="source">A file, a built-in table or a matrix.</param>
/// <param name="fitted">Every column of the table that was fitted.</param>
/// <param name="context">Says how to read, and collects the warnings.</param>
internal sealed class WordRows(FeatureSource source, IReadOnlyList<string> fitted, LoadContext context)
{
    public bool HoldsCounts { get; init; }

    /// <summary>Whether a word that a table of counts lacks was simply never counted.</summary>
    public bool AbsentIsZero { get; init; }

    private string Name => source.Table ?? source.Matrix!.Name;

    /// <param name="required">The words whose absence is an error. Null means all rows of the table.</param>
    /// <param name="optional">More words, which are left out if the table lacks them.</param>
    /// <param name="columns">The columns to return.</param>
    public async Task<NamedTable> ReadAsync(
        IReadOnlyList<string>? required, IReadOnlyList<string> optional, IReadOnlyList<string> columns)
    {
        var options = context.Options with
        {
            WantedRows = required is null ? null : Names.SetOf(required.Concat(optional)),
            KnownColumns = Names.SetOf(fitted),
        };
        var table = await ContentAsync(options);
        var chosen = required is null ? table : Rows(table, required, optional);
        if (chosen.Rows.Count == 0)
        {
            return new NamedTable([], columns, []);
        }

        context.Readings.Add(table.Reading.Line(Name, chosen.Rows.Count, "names", table.Columns.Count, "features"));
        var found = Columns(chosen, columns, table.Reading);
        CheckValues(found);
        return found;
    }

    private async Task<NamedTable> ContentAsync(ReadOptions options)
    {
        if (source.Matrix is { } matrix)
        {
            return context.Use("features", matrix).ToTable();
        }

        return BuiltIn.Find(Name) is { IsStudy: false } manifest
            ? await BuiltInFeatures.ReadAsync(manifest, "features", context)
            : TableReader.Read(Name, options);
    }

    private NamedTable Rows(NamedTable table, IReadOnlyList<string> required, IReadOnlyList<string> optional)
    {
        List<string> keys = [.. required.Concat(optional).Select(Names.Key).Distinct()];
        var found = new StimulusRows(Name, table, keys, required.Concat(optional).Select(Names.Clean).ToLookup(Names.Key));
        if (required.Select(Names.Key).Distinct().Where(key => !found.Has(key)).ToList() is [_, ..] absent)
        {
            throw new InputException(
                $"{Name} has no features for {Names.List(absent, name => Names.WithNear(name, table.OtherRows))}. Check the " +
                $"spelling, or use a table that has them. They were looked for {table.Reading.Place}.{table.Reading.Advice}");
        }

        return found.For(keys.FindAll(found.Has));
    }

    private NamedTable Columns(NamedTable table, IReadOnlyList<string> names, TableReading reading)
    {
        var matches = Matches(table, names);
        var lacksAreZeros = HoldsCounts && (AbsentIsZero || reading.IsLong);
        var mayLack = lacksAreZeros && matches.Exists(columns => columns.Count > 0);
        if (names.Where((_, place) => matches[place].Count > 1 || (matches[place] is [] && !mayLack)).ToList() is [_, ..] faulty)
        {
            var advice = HoldsCounts && !lacksAreZeros
                ? " A row of counts is scaled over all of them. If absent words were never seen, pass --absent-as-zero."
                : "";
            throw new InputException(
                $"{Name} lacks or repeats {faulty.Count} of the {names.Count} columns that the model needs: " +
                $"{Names.List(faulty, name => Names.WithNear(name, table.Columns))}.{advice} " +
                $"The names to predict were taken to be {reading.Place}.");
        }

        if (matches.Count(columns => columns is []) is > 0 and var absent)
        {
            context.Warnings.Add($"{Name} lacks {absent} of the model's {names.Count} words. They count as zero.");
        }

        var cells = Enumerable.Range(0, table.Rows.Count)
            .SelectMany(row => matches.Select(columns => columns is [var column] ? table.Row(row)[column] : 0));
        return new NamedTable(table.Rows, names, [.. cells]);
    }

    // Letter case counts only where it tells two columns apart.
    private List<List<int>> Matches(NamedTable table, IReadOnlyList<string> names)
    {
        var byKey = Enumerable.Range(0, table.Columns.Count).ToLookup(column => Names.Key(table.Columns[column]));
        var twins = fitted.CountBy(Names.Key).Where(key => key.Value > 1).Select(key => key.Key).ToHashSet();
        return [.. names.Select(Match)];

        List<int> Match(string name)
        {
            var columns = byKey[Names.Key(name)].ToList();
            var isPlain = columns.Count == 1 && !twins.Contains(Names.Key(name));
            return isPlain ? columns : columns.FindAll(column => table.Columns[column] == name);
        }
    }

    private void CheckValues(NamedTable table)
    {
        if (Array.FindIndex(table.Cells, cell => !(Math.Abs(cell) <= Limits.Magnitude)) is >= 0 and var bad)
        {
            var fault = double.IsNaN(table.Cells[bad]) ? "missing" : "infinite or too large";
            throw new InputException($"{Name}: {FeatureColumns.Place(table, bad)} is {fault}. Give it a number.");
        }

        if (!HoldsCounts)
        {
            return;
        }

        if (Array.FindIndex(table.Cells, cell => cell < 0) is >= 0 and var negative)
        {
            throw new InputException(
                $"The model was fitted on counts, but in {Name} {FeatureColumns.Place(table, negative)} is negative.");
        }

        if (table.Rows.Where((_, row) => !table.Row(row).ContainsAnyExcept(0.0)).ToList() is [_, ..] empty)
        {
            context.Warnings.Add(
                $"{Name} has only zeros for {Names.List(empty)}, so their predictions are the intercepts and mean nothing.");
        }
    }
}
