using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;

namespace NeuroBasis.Data.Brains.Tabular;

/// <summary>Responses with a row per presentation and a column per voxel, or the other way round.</summary>
internal static partial class WideResponses
{
    /// <summary>The names are empty if the table has no column of them.</summary>
    public static TrialTable ByRows(TableLayout layout, ResponseColumns columns, ReadOptions options)
    {
        var voxels = columns.HasHeader ? columns.Voxels : [.. columns.Voxels.Union(columns.Trials).Order()];
        var (numbers, stimuli) = (layout.NewNumberReader(options), new List<string>());
        var cells = new KeptCells(layout, voxels, numbers, () => layout.CountRows(0, _ => true));
        var trials = columns.Trials.Except(voxels)
            .Select(column => (column, Kept: new TrialColumn(layout.Header[column], []))).ToList();
        foreach (var row in layout.Rows(withHeader: !columns.HasHeader))
        {
            stimuli.Add(columns.Name == TableColumns.NoNames ? "" : layout.RequiredName(row, columns.Name));
            cells.Add(stimuli[^1], row);
            trials.ForEach(trial => trial.Kept.Cells.Add(row[trial.column]));
        }

        numbers.Finish();
        var images = cells.ToRows();
        if (voxels.Count > 0 && Totals.EndIn(layout.Path, stimuli, voxels.Count, (row, voxel) => images[row][voxel], options))
        {
            stimuli.RemoveAt(stimuli.Count - 1);
            images.RemoveAt(images.Count - 1);
        }

        layout.WarnOfText(columns.Notes, options);
        var place = columns.Name == TableColumns.NoNames ? "in rows"
            : $"in rows ({(columns.HasHeader ? layout.Label(columns.Name) : $"column {columns.Name + 1}, without a header")})";
        return new TrialTable(
            stimuli, images, columns.HasHeader ? layout.HeadingsOf(voxels) : null,
            trials.ConvertAll(trial => trial.Kept), new TableReading(place))
        {
            NameColumns = columns is { HasHeader: true, Name: not TableColumns.NoNames, OtherNames: [_, ..] }
                ? [layout.Header[columns.Name], .. columns.OtherNames]
                : [],
        };
    }

    /// <summary>Null unless the header names the presentations: it repeats its names, or the rows are plainly voxels.</summary>
    public static TrialTable? ByColumns(TableLayout layout, ReadOptions options)
    {
        var (name, claim) = new NameColumnChoice(layout, options, _ => false).Likeliest;
        var hasNames = claim != NameClaim.FirstColumn || layout.Column(name).IsNoNumbers;
        var columns = new TableColumns(layout, hasNames ? name : TableColumns.NoNames);
        var header = WithoutCopyNumbers(layout.HeadingsOf(columns.Values));
        var isTransposed = hasNames
            ? claim != NameClaim.Asked && RowsAreVoxels(layout, name, header)
            : MostlyRepeats(header) && !header.TrueForAll(cell => NumberText.Parse(cell) is not null);
        if (!isTransposed)
        {
            return null;
        }

        layout.WarnOfText(columns.Text, options);
        var numbers = layout.NewNumberReader(options);
        var cells = new KeptCells(layout, columns.Values, numbers, () => layout.CountRows(0, _ => true));
        foreach (var (index, row) in layout.Rows().Index())
        {
            cells.Add(hasNames ? layout.RequiredName(row, name) : $"v{index + 1}", row);
        }

        numbers.Finish();
        var table = Totals.WithoutLastRow(layout.Path, cells.ToTable(), options).Transposed() with { Rows = header };
        return Of(table with { Reading = new TableReading("in columns (the header)") });
    }

    /// <summary>A table of numbers alone, with a row per presentation.</summary>
    public static TrialTable Of(NamedTable table)
    {
        var rows = Enumerable.Range(0, table.Rows.Count).ToList();
        IEnumerable<double> Cells(int column) => rows.Select(row => table.Row(row)[column]);
        var columns = Enumerable.Range(0, table.Columns.Count).ToLookup(
            column => TrialHeadings.DescribesTrials(table.Columns[column], () => !Cells(column).All(double.IsInteger)));
        int[] voxels = [.. columns[false]];
        return new TrialTable(
            table.Rows,
            rows.ConvertAll(row => Array.ConvertAll(voxels, column => table.Row(row)[column])),
            Array.ConvertAll(voxels, column => table.Columns[column]),
            [.. columns[true].Select(column => new TrialColumn(
                table.Columns[column], [.. Cells(column).Select(cell => cell.ToString(CultureInfo.InvariantCulture))]))],
            table.Reading);
    }

    private static bool RowsAreVoxels(TableLayout layout, int name, List<string> header)
    {
        var (corner, rows) = (layout.Header[name], layout.Column(name));
        var areNamedSo = rows.Cells.Where(cell => TrialHeadings.Order(cell) < 0).All(VoxelName().IsMatch);

        // Under the heading "stimulus", repeats in the header may as well be the regions of the voxels.
        return rows.DistinctCount == layout.SampledRowCount && (Headings.SideOfStimuli(corner) == TableSide.Rows
            ? MostlyRepeats(header) && (areNamedSo || rows.IsRowNumbers)
            : MostlyRepeats(header) || TrialHeadings.IsVoxel(corner) || (areNamedSo && !header.Exists(VoxelName().IsMatch)));
    }

    private static bool MostlyRepeats(List<string> names) =>
        Names.SetOf(names).Count is > 1 and var distinct && 2 * distinct <= names.Count;

    // pandas and R rename a second "cat" to "cat.1".
    private static List<string> WithoutCopyNumbers(List<string> header)
    {
        var names = header.ToHashSet();
        return header.ConvertAll(name => CopyNumber().Match(name) is { Success: true } copy
            && !NumberText.IsNumber(name) && names.Contains(name[..copy.Index]) ? name[..copy.Index] : name);
    }

    [GeneratedRegex(@"\.[0-9]+$")]
    private static partial Regex CopyNumber();

    [GeneratedRegex(@"^(v|vox|voxel|vertex)[_ .-]?[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex VoxelName();
}
