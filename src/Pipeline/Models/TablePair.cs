using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Features;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Reads any two tables, and joins their rows by name.</summary>
internal static class TablePair
{
    public static async Task<TrainingSet> ReadAsync(string xPath, string yPath, LoadContext context)
    {
        var (x, y) = await ReadBothAsync(xPath, yPath, context);
        x.Record("x", "features", context);
        y.Record("y", "tasks", context);
        var (xRows, yRows) = (RowsByName(x), RowsByName(y));
        var shared = xRows.Keys.Intersect(yRows.Keys).Order(StringComparer.Ordinal).ToList();
        var sought = $"Names were taken {x.Table.Reading.Place} of {xPath}, and {y.Table.Reading.Place} of {yPath}."
            + x.Table.Reading.Advice;
        if (shared.Count < 2)
        {
            throw new InputException(
                $"{xPath} ({Names.List(x.Table.Rows, atMost: 2)}) and {yPath} ({Names.List(y.Table.Rows, atMost: 2)}) " +
                $"share fewer than two rows. {sought}");
        }

        NoteAbsent(yPath, xRows.Keys.Except(yRows.Keys), xPath, sought, context);
        NoteAbsent(xPath, yRows.Keys.Except(xRows.Keys), yPath, sought, context);
        var features = x.Table.WithRows([.. shared.Select(name => xRows[name])]);
        var tasks = y.Table.WithRows([.. shared.Select(name => yRows[name])]);
        RequireNoFalseJoin(x, y, features, tasks);
        int[] candidates = [.. Enumerable.Range(0, features.Columns.Count)];
        return new TrainingSet(
            features.Rows, features.Columns, candidates, ToMatrix(xPath, features), y.Columns, ToMatrix(yPath, tasks))
        {
            Inputs = context.Inputs,
            Readings = context.Readings,
            Warnings = context.Warnings,
        };
    }

    public static void RequireNumbers(string path, NamedTable table)
    {
        if (Array.FindIndex(table.Cells, cell => !(Math.Abs(cell) <= Limits.Magnitude)) is >= 0 and var bad)
        {
            var fault = double.IsNaN(table.Cells[bad]) ? "missing (NaN)" : "infinite or too large";
            throw new InputException(
                $"{path}: {FeatureColumns.Place(table, bad)} is {fault}. Fill it in, or remove its row or column.");
        }
    }

    private static Matrix<double> ToMatrix(string path, NamedTable table)
    {
        RequireNumbers(path, table);
        return Matrix<double>.Build.Dense(table.Rows.Count, table.Columns.Count, (row, column) => table.Row(row)[column]);
    }

    // Each table's names can show where the other has its own.
    private static async Task<(SampleTable X, SampleTable Y)> ReadBothAsync(string xPath, string yPath, LoadContext context)
    {
        var forTasks = context.Options with { StimuliAs = null, NameColumnIsOptional = true };
        var y = await SampleTable.ReadTasksAsync(yPath, forTasks, context);
        var x = SampleTable.Read(xPath, context.Options with { KnownRows = Names.SetOf(y.Table.Rows) });
        var samples = Names.SetOf(x.Table.Rows);
        var fits = 2 * y.Table.Rows.Count(samples.Contains) > Math.Min(samples.Count, y.Table.Rows.Count);
        return (x, fits || !y.IsTable ? y : SampleTable.Read(yPath, forTasks with { KnownRows = samples }));
    }

    // Row numbers always match each other, and often match numbered samples, whatever the order of the rows.
    private static void RequireNoFalseJoin(SampleTable x, SampleTable y, NamedTable features, NamedTable tasks)
    {
        var (left, right) = (x.Table.Reading, y.Table.Reading);
        if (left.NamesAreRowNumbers != right.NamesAreRowNumbers && left.HasRowNumbers && right.HasRowNumbers
            && !x.Table.Rows.SequenceEqual(y.Table.Rows, Names.Comparer))
        {
            var (bare, named) = left.NamesAreRowNumbers ? (x, y) : (y, x);
            throw new InputException(
                $"{bare.Path} has only row numbers, and {named.Path} has both those and names {named.Table.Reading.Place}. " +
                "Give both the same column of names, or pass --name-column 1 to join them by row number.");
        }

        foreach (var heading in left.NamesAreRowNumbers ? features.Columns.Intersect(tasks.Columns) : [])
        {
            var (own, other) = (Column(features, heading), Column(tasks, heading));
            if (!own.SequenceEqual(other) && own.Distinct().Count() == own.Count && own.Order().SequenceEqual(other.Order()))
            {
                throw new InputException(
                    $"{x.Path} and {y.Path} both have the column {Names.Quote(heading)}, in different orders. Join their " +
                    $"rows by it with --name-column {Names.Quote(heading)}, or by row number with --name-column 1.");
            }
        }
    }

    private static List<double> Column(NamedTable table, string heading)
    {
        var column = table.Columns.ToList().IndexOf(heading);
        return [.. table.Rows.Select((_, row) => table.Row(row)[column])];
    }

    private static Dictionary<string, int> RowsByName(SampleTable samples)
    {
        var rows = new Dictionary<string, int>();
        foreach (var (row, name) in samples.Table.Rows.Index())
        {
            if (!rows.TryAdd(Names.Key(name), row))
            {
                throw new InputException(
                    $"{samples.Path} has two rows named {Names.Quote(name)} {samples.Table.Reading.Place}. Each needs its " +
                    "own name. --name-column NAME chooses another column, and --responses averages repeated presentations.");
            }
        }

        return rows;
    }

    private static void NoteAbsent(string path, IEnumerable<string> absent, string otherPath, string sought, LoadContext context)
    {
        if (absent.ToList() is [_, ..] names)
        {
            var finding = $"{path} lacks {names.Count} of the rows of {otherPath}: {Names.List(names)}.";
            context.Warnings.Add(context.Request.DropMissing ? $"{finding} They were left out." : throw new InputException(
                $"{finding} Correct the names, or pass --drop-missing to use the shared rows. {sought}"));
        }
    }
}
