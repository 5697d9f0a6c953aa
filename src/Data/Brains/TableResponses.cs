using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Tabular;
using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Responses as a table: wide or long, with or without names and columns that describe the trials.</summary>
internal static class TableResponses
{
    public static ImageFile Open(ResponseSource source)
    {
        var path = source.Path;
        var table = ReadTable(source, hasNamesFile: source.NamesFile is not null);
        if (TookVoxelForNames(source, table))
        {
            table = ReadTable(source, hasNamesFile: true);
        }

        if (table.Images is not [{ Length: > 0 }, ..])
        {
            throw new InputException(
                $"{path} has no voxels. It needs a row per presentation and a column of numbers per voxel, " +
                "separated by commas, semicolons or tabs.");
        }

        if (source.Listed is null)
        {
            table.RequireOneParticipant(path);
        }

        if (OddVoxels.Warning(path, table.Voxels, table.Images) is { } warning)
        {
            source.Options.Warn?.Invoke(warning);
        }

        var reading = table.Reading with { LeftOut = table.Trials.ConvertAll(column => column.Heading) };
        if (table.Stimuli[0].Length == 0)
        {
            return WithoutNames(source, table, reading);
        }

        if (source.NamesFile is not null)
        {
            source.Options.Warn?.Invoke($"a table names its own rows, so {Path.GetFileName(source.NamesFile)} is not used.");
        }

        source.Options.Describe?.Invoke(reading.Line(path, table.Images.Count, "images", table.Images[0].Length, "voxels"));
        var rows = table.InOrderOfPresentation();
        var runs = table.Runs;
        var space = new ImageSpace(table.Images[0].Length) { VoxelNames = table.Voxels };
        return new ImageFile(source, Format: null, ImageSeries.Holding([.. rows.Select(row => table.Images[row])], space))
        {
            Names = NamesOf(source, table, rows),
            NamesAreFinal = true,
            Places = rows,
            Runs = runs is null ? null : [.. rows.Select(row => runs[row])],
        };
    }

    private static Labels NamesOf(ResponseSource source, TrialTable table, int[] rows)
    {
        var labels = Labels.Of(source.Path, rows.Select(row => table.Stimuli[row]));
        if (source.NamesColumn is not null || table.NameColumns.Count == 0)
        {
            return labels;
        }

        List<NameReading> readings = [.. table.NameColumns.Select(column => new NameReading(column, PathPart.Whole))];
        return labels with
        {
            Description = readings[0].Describe(labels.Description),
            OtherReadings = readings[1..],
            Advice = Labels.ColumnAdvice,
        };
    }

    /// <summary>A first column of whole numbers is a voxel, unless the table of images knows these numbers as names.</summary>
    private static bool TookVoxelForNames(ResponseSource source, TrialTable table)
    {
        if (source.Listed is not { } listed || source.NamesColumn is not null || !table.Stimuli.All(NumberText.IsNumber))
        {
            return false;
        }

        var known = Names.SetOf(listed.Images.SelectMany(image => new[] { image.Row.Label, image.Row.Stimulus }));
        return 2 * table.Stimuli.Count(known.Contains) < listed.Images.Count;
    }

    private static TrialTable ReadTable(ResponseSource source, bool hasNamesFile)
    {
        // What the user says of feature tables does not hold here.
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

    /// <summary>The presentations of a table of bare numbers are its rows or its columns, whichever the names fit.</summary>
    private static ImageFile WithoutNames(ResponseSource source, TrialTable table, TableReading reading)
    {
        var rows = table.Images.Count;
        var voxels = table.Images[0].Length;
        if (reading.LeftOut.Count > 0)
        {
            source.Options.Describe?.Invoke(reading.Line(source.Path, rows, "images", voxels, "voxels"));
        }

        double[] cells = [.. table.Images.SelectMany(image => image)];
        var matrix = StoredArray.Holding(new NumericArray(source.Path, [rows, voxels], cells, isRowMajor: true));
        var file = ArrayLayout.Of(source, matrix, "bare numbers", affine: null);
        return file with
        {
            Images = file.Images with { Space = file.Images.Space with { VoxelNames = table.Voxels } },
            Runs = table.Runs,
        };
    }
}
