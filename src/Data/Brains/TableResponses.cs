using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Tabular;
using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Responses as a table: wide or long, with or without names and columns that describe the trials.</summary>
internal static class TableResponses
{
    public static RawResponses Read(ResponseSource source)
    {
        var (path, table) = (source.Path, ReadTable(source));
        if (table.Images is not [{ Length: > 0 }, ..])
        {
            throw new InputException(
                $"{path} has no voxels. It needs a row per presentation and a column of numbers per voxel, " +
                "separated by commas, semicolons or tabs.");
        }

        table.RequireOneParticipant(path);
        if (OddVoxels.Warning(path, table.Voxels, table.Images) is { } warning)
        {
            source.Options.Warn?.Invoke(warning);
        }

        var reading = table.Reading with { LeftOut = table.Trials.ConvertAll(column => column.Heading) };
        if (table.Stimuli[0].Length == 0)
        {
            return WithNamesFromElsewhere(source, table, reading);
        }

        if (source.NamesFile is not null)
        {
            source.Options.Warn?.Invoke($"a table names its own rows, so {Path.GetFileName(source.NamesFile)} is not used.");
        }

        source.Options.Describe?.Invoke(reading.Line(path, table.Images.Count, "images", table.Images[0].Length, "voxels"));
        var (rows, runs) = (table.InOrderOfPresentation(), table.Runs);
        return new RawResponses(path, [.. rows.Select(row => table.Stimuli[row])], [.. rows.Select(row => table.Images[row])])
        {
            VoxelNames = table.Voxels,
            NameColumns = source.NamesColumn is null ? table.NameColumns : [],
            Runs = runs is null ? null : [.. rows.Select(row => runs[row])],
        };
    }

    private static TrialTable ReadTable(ResponseSource source)
    {
        // What the user says of feature tables does not hold here.
        var hasNamesFile = source.NamesFile is not null;
        var options = source.Options with
        {
            WantedRows = null,
            StimuliAs = null,
            NameColumn = hasNamesFile ? null : source.NamesColumn,
            NameColumnIsOptional = true,
        };
        if (TableReader.Open(source.Path, options) is not { } cells)
        {
            return WideResponses.Of(TableReader.Read(source.Path, options));
        }

        using var layout = TableLayout.Of(cells, options);
        if (source is { NamesColumn: null, Reading.Column: var retried } && layout.Header.Contains(retried))
        {
            options = options with { NameColumn = retried };
        }

        var columns = new ResponseColumns(layout, options, hasNamesFile);
        return (columns.Name == TableColumns.NoNames ? null : LongResponses.Of(layout, columns)?.Read(options))
            ?? WideResponses.ByColumns(layout, options)
            ?? WideResponses.ByRows(layout, columns, options);
    }

    private static RawResponses WithNamesFromElsewhere(ResponseSource source, TrialTable table, TableReading reading)
    {
        var (rows, voxels) = (table.Images.Count, table.Images[0].Length);
        if (reading.LeftOut.Count > 0)
        {
            source.Options.Describe?.Invoke(reading.Line(source.Path, rows, "images", voxels, "voxels"));
        }

        double[] cells = [.. table.Images.SelectMany(image => image)];
        var raw = MatrixResponses.Read(source, new NumericArray(source.Path, [rows, voxels], cells, isRowMajor: true), null);
        var isUpright = raw.Images[0].Length == voxels;
        return raw with
        {
            VoxelNames = isUpright ? table.Voxels : null,
            Runs = raw.Runs ?? (isUpright && raw.Images.Count == rows ? table.Runs : null),
        };
    }
}
