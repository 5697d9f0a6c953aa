using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using NeuroBasis.Evaluation;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>One column of one row group as text. What Parquet.Net cannot decode, or decodes wrongly, is refused.</summary>
internal sealed class ParquetColumn(string path, ParquetRowGroupReader group, DataField column)
{
    private readonly ColumnMetaData _chunk = group.GetMetadata(column)!.MetaData!;

    public static bool IsText(DataField column) =>
        column.ClrType == typeof(ReadOnlyMemory<char>) || column.ClrType == typeof(string);

    /// <summary>The text of the n-th kept cell.</summary>
    public Func<int, string> Read(int[] kept) => System.Type.GetTypeCode(column.ClrType) switch
    {
        // Read as memory, the rows of a dictionary share its entry, however long that is.
        _ when IsText(column) => Cells<ReadOnlyMemory<char>>(kept, cell => cell.Length, cell => cell.ToString().Trim()),
        _ when IsBytes => Cells<ReadOnlyMemory<byte>>(
            kept, cell => cell.Length, cell => System.Text.Encoding.UTF8.GetString(cell.Span).Trim()),
        TypeCode.Double => Numbers<double>(kept),

        // Numbers survive the round trip exactly.
        TypeCode.Single => Cells<float>(kept, _ => 0, cell => Text((double)cell)),
        TypeCode.Decimal => Numbers<decimal>(kept),
        TypeCode.Boolean when !_chunk.Encodings.Contains(Encoding.PLAIN) => throw Unsupported("run-length encoded booleans"),
        TypeCode.Boolean => Cells<bool>(kept, _ => 0, cell => cell.ToString()),
        TypeCode.SByte => Numbers<sbyte>(kept),
        TypeCode.Byte => Numbers<byte>(kept),
        TypeCode.Int16 => Numbers<short>(kept),
        TypeCode.UInt16 => Numbers<ushort>(kept),
        TypeCode.Int32 => Integers<int>(kept),
        TypeCode.UInt32 => Integers<uint>(kept),
        TypeCode.Int64 => Integers<long>(kept),
        TypeCode.UInt64 => Integers<ulong>(kept),

        // Dates and the like become a column of text, which is left out with a warning.
        _ => _ => column.ClrType.Name,
    };

    private bool IsBytes => column.ClrType == typeof(ReadOnlyMemory<byte>) || column.ClrType == typeof(byte[]);

    private static string Text<T>(T number)
        where T : IFormattable => number.ToString(null, CultureInfo.InvariantCulture);

    private static Func<int, string> Keep<T>(T?[] cells, int[] kept, Func<T, string> show)
        where T : struct
    {
        cells = kept.Length == cells.Length ? cells : Array.ConvertAll(kept, row => cells[row]);
        return row => cells[row] is { } cell ? show(cell) : "";
    }

    private Func<int, string> Numbers<T>(int[] kept)
        where T : struct, IFormattable => Keep(Decode<T>(), kept, Text);

    private Func<int, string> Cells<T>(int[] kept, Func<T, int> length, Func<T, string> show)
        where T : struct
    {
        var cells = Decode<T>();
        var lengths = cells.Select(cell => cell is { } filled ? (long)length(filled) : 0).DefaultIfEmpty();
        Limits.Require(lengths.Max(), Limits.CellLength, $"{path}, column {Names.Quote(column.Name)},", "characters in a cell");
        return Keep(cells, kept, show);
    }

    /// <summary>
    /// DuckDB stores the differences of far-apart integers in more bits than their type has, and Parquet.Net turns those into
    /// other numbers. So far-apart values must include the least and the greatest that the file declares.
    /// </summary>
    private Func<int, string> Integers<T>(int[] kept)
        where T : unmanaged, IBinaryInteger<T>
    {
        var cells = Decode<T>();
        if (_chunk.Encodings.Contains(Encoding.DELTA_BINARY_PACKED) && cells.Any(cell => cell is not null))
        {
            static T? Bound(byte[]? bytes) => bytes?.Length == T.Zero.GetByteCount() ? MemoryMarshal.Read<T>(bytes) : null;
            var declared = _chunk.Statistics;
            T?[] bounds = [Bound(declared?.MinValue ?? declared?.Min), Bound(declared?.MaxValue ?? declared?.Max)];
            var all = cells.Concat(bounds).OfType<T>().Select(double.CreateTruncating).ToList();
            if (all.Max() - all.Min() > int.MaxValue && !bounds.All(bound => bound is not null && cells.Contains(bound)))
            {
                throw Unsupported("differences between far-apart integers (DELTA_BINARY_PACKED)");
            }
        }

        return Keep(cells, kept, Text);
    }

    private T?[] Decode<T>()
        where T : struct
    {
        try
        {
            if (column.IsNullable)
            {
                var cells = new T?[group.RowCount];
                group.ReadAsync<T>(column, cells.AsMemory()).AsTask().GetAwaiter().GetResult();
                return cells;
            }

            var filled = new T[group.RowCount];
            group.ReadAsync<T>(column, filled.AsMemory()).AsTask().GetAwaiter().GetResult();
            return Array.ConvertAll(filled, cell => (T?)cell);
        }
        catch (Exception error) when (ParserGuard.IsAboutTheFile(error) && UnusualStorage() is { } storage)
        {
            throw Unsupported(storage, error);
        }
    }

    // Where a column in the usual form fails, the file is to blame. Here it is more likely the decoder.
    private string? UnusualStorage() =>
        _chunk.Codec is CompressionCodec.LZ4 or CompressionCodec.LZO ? $"Hadoop's {_chunk.Codec} compression"
        : _chunk.Encodings.Where(encoding => encoding is not (Encoding.PLAIN or Encoding.PLAIN_DICTIONARY or Encoding.RLE
            or Encoding.BIT_PACKED or Encoding.RLE_DICTIONARY)).Select(encoding => $"the encoding {encoding}").FirstOrDefault();

    private InputException Unsupported(string storage, Exception? cause = null) => new(
        $"{path}: column {Names.Quote(column.Name)} is stored in a way that is not supported: {storage}. " +
        "Save the table as Parquet version 1 with Snappy compression, or as CSV.", cause);
}
