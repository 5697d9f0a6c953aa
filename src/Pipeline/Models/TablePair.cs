using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Features;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Reads any two tables, and joins their rows by name.</summary>
internal static class TablePair
{
    public static TrainingSet Read(string xPath, string yPath, LoadContext context)
    {
        var (x, y) = (Read(xPath, "x"), Read(yPath, "y"));
        var (xRows, yRows) = (RowsByName(xPath, x), RowsByName(yPath, y));
        NoteAbsent(yPath, xRows.Keys.Except(yRows.Keys), xPath, context);
        NoteAbsent(xPath, yRows.Keys.Except(xRows.Keys), yPath, context);
        var shared = xRows.Keys.Intersect(yRows.Keys).Order(StringComparer.Ordinal).ToList();
        if (shared.Count < 2)
        {
            throw new InputException(
                $"{xPath} and {yPath} share fewer than two rows. Their first columns must name the same samples.");
        }

        (x, y) = (x.WithRows([.. shared.Select(name => xRows[name])]), y.WithRows([.. shared.Select(name => yRows[name])]));
        return new TrainingSet(
            x.Rows, x.Columns, [.. Enumerable.Range(0, x.Columns.Count)], ToMatrix(xPath, x), y.Columns, ToMatrix(yPath, y))
        {
            Inputs = context.Inputs,
            Warnings = context.Warnings,
        };

        NamedTable Read(string path, string role)
        {
            var table = TableReader.Read(
                path, context.Options with { OnSideFile = file => context.Use($"names of {role}", file) });
            context.Use(role, path);
            return table.Columns.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
                ? throw new InputException($"{path} has two columns named {Names.Quote(repeated)}. Rename or remove one.")
                : table;
        }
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

    private static Dictionary<string, int> RowsByName(string path, NamedTable table)
    {
        var rows = new Dictionary<string, int>();
        foreach (var (row, name) in table.Rows.Index())
        {
            if (!rows.TryAdd(Names.Key(name), row))
            {
                throw new InputException(
                    $"{path} has two rows named {Names.Quote(name)}. Each row needs its own name, in the first column.");
            }
        }

        return rows;
    }

    private static void NoteAbsent(string path, IEnumerable<string> absent, string otherPath, LoadContext context)
    {
        if (absent.ToList() is [_, ..] names)
        {
            var finding = $"{path} lacks {names.Count} of the rows of {otherPath}: {Names.List(names)}.";
            context.Warnings.Add(context.Request.DropMissing ? $"{finding} They were left out." : throw new InputException(
                $"{finding} Rows are joined by their names. Correct them, or pass --drop-missing to use the shared rows."));
        }
    }
}
