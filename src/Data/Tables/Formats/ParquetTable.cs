using System.Globalization;
using System.Text;
using NeuroBasis.Evaluation;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>A flat Parquet table, read one column of one row group at a time.</summary>
internal static class ParquetTable
{
    public static IEnumerable<TextRow> Rows(string path, ReadOptions options) =>
        Foreign.Guard(path, "Parquet", Read(path, options));

    private static IEnumerable<TextRow> Read(string path, ReadOptions options)
    {
        using var file = new EndingFile(path);
        ParquetSizes.CheckFooter(file, path);
        var reader = ParquetReader.CreateAsync(file, cancellationToken: options.Cancellation).GetAwaiter().GetResult();
        var fields = reader.Schema.Fields.Select(field => Flat(path, field)).ToArray();
        ParquetSizes.CheckPages(file, reader.Metadata!, path);

        // A header that names stimuli may be that of a table with stimuli as columns, all of whose rows matter.
        var wanted = options.WantedRows is { } names && !fields.Any(field => names.Contains(field.Name)) ? names : null;
        var line = 1L;
        yield return new TextRow(line, [.. fields.Select(field => field.Name)]);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            Limits.Require(group.RowCount, Limits.Cells, path, "rows in a row group");
            var kept = KeptRows(group, fields, wanted, keepFirst: index == 0);
            Limits.Require((long)kept.Length * fields.Length, Limits.Cells, path, "cells");
            var columns = Array.ConvertAll(fields, field => Column(group, field, kept));
            for (var row = 0; row < kept.Length; row++)
            {
                yield return new TextRow(line + kept[row] + 1, Array.ConvertAll(columns, column => column(row)));
            }

            line += group.RowCount;
        }
    }

    private static DataField Flat(string path, Field field) => field is DataField { IsArray: false } flat
        ? flat
        : throw new InputException($"{path}: {Names.Quote(field.Name)} holds lists or records. Save one column per feature.");

    // The first rows are kept whatever they hold, since they show the table's layout.
    private static int[] KeptRows(ParquetRowGroupReader group, DataField[] fields, IReadOnlySet<string>? wanted, bool keepFirst)
    {
        int[] all = [.. Enumerable.Range(0, (int)group.RowCount)];
        var text = wanted is null ? [] : Array.ConvertAll(Array.FindAll(fields, IsText), field => Column(group, field, all));
        return text.Length == 0
            ? all
            : Array.FindAll(all, row => (keepFirst && row < 10) || text.Any(column => wanted!.Contains(column(row))));
    }

    private static bool IsText(DataField field) =>
        field.ClrType == typeof(ReadOnlyMemory<char>) || field.ClrType == typeof(string);

    // Numbers survive the round trip exactly.
    private static string Text(object? cell) =>
        Convert.ToString(cell is float single ? (double)single : cell, CultureInfo.InvariantCulture)?.Trim() ?? "";

    /// <summary>The text of the n-th kept cell.</summary>
    private static Func<int, string> Column(ParquetRowGroupReader group, DataField field, int[] kept)
    {
        Func<int, string> Keep<T>(Func<T[], ValueTask> read, Func<T, object?> show)
        {
            var cells = new T[group.RowCount];
            read(cells).AsTask().GetAwaiter().GetResult();
            cells = Array.ConvertAll(kept, row => cells[row]);
            return row => Text(show(cells[row]));
        }

        Func<int, string> Values<T>()
            where T : struct => field.IsNullable
            ? Keep<T?>(cells => group.ReadAsync<T>(field, cells.AsMemory()), cell => cell)
            : Keep<T>(cells => group.ReadAsync<T>(field, cells.AsMemory()), cell => cell);

        return Type.GetTypeCode(field.ClrType) switch
        {
            _ when IsText(field) => Keep<string?>(cells => group.ReadAsync(field, cells.AsMemory()), cell => cell),
            TypeCode.Double => Values<double>(),
            TypeCode.Single => Values<float>(),
            TypeCode.Decimal => Values<decimal>(),
            TypeCode.Boolean => Values<bool>(),
            TypeCode.SByte => Values<sbyte>(),
            TypeCode.Byte => Values<byte>(),
            TypeCode.Int16 => Values<short>(),
            TypeCode.UInt16 => Values<ushort>(),
            TypeCode.Int32 => Values<int>(),
            TypeCode.UInt32 => Values<uint>(),
            TypeCode.Int64 => Values<long>(),
            TypeCode.UInt64 => Values<ulong>(),
            _ when field.ClrType == typeof(ReadOnlyMemory<byte>) || field.ClrType == typeof(byte[]) =>
                Keep<byte[]?>(cells => group.ReadAsync(field, cells.AsMemory()), cell => Encoding.UTF8.GetString(cell ?? [])),

            // Dates and the like become a column of text, which is left out with a warning.
            _ => _ => field.ClrType.Name,
        };
    }

    /// <summary>Parquet.Net reads a variable-length integer at the file's end for ever, unless the end is an error.</summary>
    private sealed class EndingFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
    {
        public override int ReadByte() => base.ReadByte() is >= 0 and var value ? value : throw new EndOfStreamException();
    }
}
