using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Responses as a table: a named row per presentation, a column per voxel.</summary>
internal static class TableResponses
{
    private static readonly string[] OrderColumns =
        ["session", "epoch", "run", "block", "presentation", "repetition", "trial", "onset"];
    private static readonly HashSet<string> NotVoxels = Names.SetOf([.. OrderColumns, "duration"]);

    public static RawResponses Read(ResponseSource source)
    {
        var table = TableReader.Read(source.Path, source.Options with { WantedRows = null });
        if (source.NamesFile is not null)
        {
            source.Options.Warn?.Invoke($"a table names its own rows, so {Path.GetFileName(source.NamesFile)} is not used.");
        }

        if (table.Rows.Count > 1 && Names.SetOf(table.Rows).Count == table.Rows.Count && MostlyRepeats(table.Columns))
        {
            source.Options.Warn?.Invoke(
                "the header repeats its names and the rows do not, so columns were taken as presentations.");
            table = table.Transposed();
        }

        int[] voxels = [.. Enumerable.Range(0, table.Columns.Count).Where(column => !NotVoxels.Contains(table.Columns[column]))];
        if (voxels.Length == 0 || table.Rows.Count == 0)
        {
            throw new InputException($"{source.Path} has no voxels. It needs a row per presentation and a column per voxel.");
        }

        if (voxels.Length < table.Columns.Count)
        {
            source.Options.Warn?.Invoke(
                "these columns describe the trials and are not used as voxels: " +
                $"{Names.List(table.Columns.Where(NotVoxels.Contains))}.");
        }

        var rows = InOrderOfPresentation(table);
        return new RawResponses(
            source.Path,
            [.. rows.Select(row => table.Rows[row])],
            [.. rows.Select(row => Array.ConvertAll(voxels, column => table.Row(row)[column]))]);
    }

    private static bool MostlyRepeats(IReadOnlyList<string> names) =>
        Names.SetOf(names).Count is > 1 and var distinct && 2 * distinct <= names.Count;

    private static int[] InOrderOfPresentation(NamedTable table)
    {
        var keys = table.Columns.Select(Names.Key).ToList();
        var rows = Enumerable.Range(0, table.Rows.Count).OrderBy(_ => 0);
        foreach (var column in OrderColumns.Select(name => keys.IndexOf(name)).Where(column => column >= 0))
        {
            rows = rows.ThenBy(row => table.Row(row)[column]);
        }

        return [.. rows];
    }
}
