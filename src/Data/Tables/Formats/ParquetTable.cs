using System.Text.Json;
using NeuroBasis.Data.Tables.Layout;
using NeuroBasis.Evaluation;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>A flat Parquet table, read one column of one row group at a time.</summary>
internal static class ParquetTable
{
    private const string Format = "Parquet";

    // These show the table's layout, so they are read whatever they hold.
    private const int FirstRows = 50;

    public static TableSource Open(string path, ReadOptions options) => ParserGuard.Run(path, Format, () =>
    {
        using var file = new EndingFile(path);
        var (reader, fields) = Open(file, path, options);
        ParquetSizes.CheckPages(file, reader.Metadata!, path);
        var index = PandasIndex(reader);
        return new TableSource(path, ParserGuard.Each(path, Format, Rows(path, index, options)))
        {
            DecimalMark = '.',
            IndexColumns = index,
            TextColumns = [.. fields.Where(ParquetColumn.IsText).Select(field => field.Name)],
        };
    });

    private static (ParquetReader Reader, DataField[] Fields) Open(FileStream file, string path, ReadOptions options)
    {
        ParquetSizes.CheckFooter(file, path);
        var reader = ParquetReader.CreateAsync(file, cancellationToken: options.Cancellation).GetAwaiter().GetResult();
        return (reader, [.. reader.Schema.Fields.Select(field => Flat(path, field))]);
    }

    private static DataField Flat(string path, Field field) => field is DataField { IsArray: false } flat
        ? flat
        : throw new InputException($"{path}: {Names.Quote(field.Name)} holds lists or records. Save one column per feature.");

    // An index that merely counts the rows is described there by an object, and has no column.
    private static string[] PandasIndex(ParquetReader reader)
    {
        try
        {
            using var notes = JsonDocument.Parse(reader.CustomMetadata.GetValueOrDefault("pandas", "{}"));
            return notes.RootElement.TryGetProperty("index_columns", out var index)
                ? [.. index.EnumerateArray().Where(name => name.ValueKind == JsonValueKind.String)
                    .Select(name => Names.Clean(name.GetString()!))]
                : [];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentNullException)
        {
            return [];
        }
    }

    private static IEnumerable<TextRow> Rows(string path, string[] index, ReadOptions options)
    {
        using var file = new EndingFile(path);
        var (reader, fields) = Open(file, path, options);

        // A header that names stimuli may be that of a table with stimuli as columns, all of whose rows matter.
        var wanted = options.WantedRows is { } names && !fields.Any(field => names.Contains(field.Name)) ? names : null;
        var mayName = fields.Select((field, place) => place < 2 || ParquetColumn.IsText(field) || index.Contains(field.Name)
            || Headings.MayLabelRows(field.Name) || Names.Comparer.Equals(field.Name, options.NameColumn)
            || options.NameColumn == $"{place + 1}").ToArray();
        var line = 1L;
        yield return new TextRow(line, [.. fields.Select(field => field.Name)]);
        for (var number = 0; number < reader.RowGroupCount; number++)
        {
            using var group = reader.OpenRowGroupReader(number);
            Limits.Require(group.RowCount * (wanted is null ? fields.Length : 1), Limits.Cells, path, "cells");
            foreach (var cells in Cells(path, group, fields, mayName, wanted, FirstRows - line))
            {
                yield return new TextRow(++line, cells);
            }
        }
    }

    /// <summary>Of a row that is not wanted, only the cells that may name it are filled.</summary>
    private static IEnumerable<string[]> Cells(
        string path, ParquetRowGroupReader group, DataField[] fields, bool[] mayName, IReadOnlySet<string>? wanted,
        long readAnyway)
    {
        int[] all = [.. Enumerable.Range(0, (int)group.RowCount)];
        Func<int, string>?[] Read(bool names, int[] rows) => [.. fields.Select(
            (field, place) => mayName[place] == names ? new ParquetColumn(path, group, field).Read(rows) : null)];
        var labels = Read(names: true, all);
        bool IsWanted(int row) => labels.Any(label => label is not null && wanted!.Contains(Names.FromCell(label(row))));
        var kept = wanted is null ? all : Array.FindAll(all, row => row <= readAnyway || IsWanted(row));
        Limits.Require((long)kept.Length * fields.Length, Limits.Cells, path, "cells");
        var values = Read(names: false, kept);
        var next = 0;
        foreach (var row in all)
        {
            var (cells, isKept) = (new string[fields.Length], next < kept.Length && kept[next] == row);
            for (var place = 0; place < cells.Length; place++)
            {
                cells[place] = labels[place]?.Invoke(row) ?? (isKept ? values[place]!(next) : "");
            }

            next += isKept ? 1 : 0;
            yield return cells;
        }
    }

    /// <summary>Parquet.Net reads a variable-length integer at the file's end for ever, unless the end is an error.</summary>
    private sealed class EndingFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
    {
        public override int ReadByte() => base.ReadByte() is >= 0 and var value ? value : throw new EndOfStreamException();
    }
}
