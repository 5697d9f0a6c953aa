using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Features;

/// <summary>Reads a study's confounds, and leaves out the columns that say nothing.</summary>
internal static class Confounds
{
    /// <summary>Stands for no confounds, in place of those of a study manifest.</summary>
    public const string None = "none";

    private const string Role = "confounds";

    /// <summary>Null if the study has none.</summary>
    public static async Task<ConfoundTable?> ReadAsync(
        FeatureSource? source, IReadOnlyList<string> stimuli, ILookup<string, string> spellings, LoadContext context)
    {
        if (source is null or { Table: null or None, Matrix: null })
        {
            return null;
        }

        var name = source.Matrix?.Name ?? Path.GetFileName(source.Table!);
        var content = await ContentAsync(source, stimuli, context);
        var rows = new StimulusRows(name, content, stimuli, spellings);
        if (stimuli.Where(stimulus => !rows.Has(stimulus)).ToList() is [_, ..] missing)
        {
            throw new InputException(
                $"--confounds {name} has no values for {missing.Count} of the study's stimuli: " +
                $"{Names.List(missing, stimulus => Names.WithNear(stimulus, content.OtherRows))}. Every stimulus needs them. " +
                $"They were looked for {content.Reading.Place}.{content.Reading.Advice}");
        }

        var table = rows.For(stimuli);
        if (source.Vocabulary is { } vocabulary)
        {
            var chosen = Vocabulary.Narrow(context.Use("columns of confounds", vocabulary), name, table.Columns, context.Options);
            table = table.Transposed().WithRows(chosen).Transposed();
        }

        RequireValues(name, table);
        table = Informative(name, table, context.Warnings);
        context.Readings.Add(content.Reading.Line(name, stimuli.Count, "stimuli", table.Columns.Count, "confounds"));
        return new ConfoundTable(
            source.Matrix?.Name ?? FeatureSources.Labels([new(source.Table)])[0], table.Columns, table.Cells);
    }

    private static async Task<NamedTable> ContentAsync(FeatureSource source, IReadOnlyList<string> stimuli, LoadContext context)
    {
        if (source.Matrix is { } matrix)
        {
            return context.Use(Role, matrix).ToTable();
        }

        if (BuiltIn.Find(source.Table!) is { IsStudy: false } manifest)
        {
            return await BuiltInFeatures.ReadAsync(manifest, Role, context);
        }

        if (!File.Exists(source.Table))
        {
            throw new InputException(
                $"--confounds {source.Table} is neither a file nor one of {BuiltIn.Listing(studies: false)}.");
        }

        var options = context.Options with
        {
            WantedRows = Names.SetOf(stimuli),
            NameColumnIsOptional = true,
            OnSideFile = file => context.Use($"names of {Role}", file),
        };
        return ConfoundFile.Read(context.Use(Role, source.Table), options);
    }

    private static void RequireValues(string name, NamedTable table)
    {
        var bad = Array.FindIndex(table.Cells, cell => !(Math.Abs(cell) <= Limits.Magnitude));
        if (bad >= 0)
        {
            var fault = double.IsNaN(table.Cells[bad]) ? "missing" : "infinite or too large";
            throw new InputException(
                $"--confounds {name}: {FeatureColumns.Place(table, bad)} is {fault}. Fill it in, or remove that column.");
        }
    }

    private static NamedTable Informative(string name, NamedTable table, List<string> warnings)
    {
        var columns = table.Transposed();
        var constant = new List<string>();
        var repeated = new List<string>();
        var kept = new List<int>();
        foreach (var (column, heading) in columns.Rows.Index())
        {
            if (!columns.Row(column).ContainsAnyExcept(columns.Row(column)[0]))
            {
                constant.Add(heading);
            }
            else if (kept.Exists(earlier => columns.Row(earlier).SequenceEqual(columns.Row(column))))
            {
                repeated.Add(heading);
            }
            else
            {
                kept.Add(column);
            }

            // A run could fit no more, so a very wide table is refused before all its columns are compared.
            if (kept.Count > table.Rows.Count)
            {
                throw new InputException(
                    $"--confounds {name} has more columns than the study's {table.Rows.Count} stimuli, and would explain " +
                    "everything. Give fewer confounds.");
            }
        }

        if (kept.Count == 0)
        {
            throw new InputException($"--confounds {name} has no column that differs between the stimuli. Check the table.");
        }

        if (constant.Count > 0)
        {
            warnings.Add($"{name}: these confounds are constant, and were dropped: {Names.List(constant)}.");
        }

        if (repeated.Count > 0)
        {
            warnings.Add($"{name}: these confounds repeat an earlier column, and were dropped: {Names.List(repeated)}.");
        }

        return columns.WithRows(kept).Transposed();
    }
}
