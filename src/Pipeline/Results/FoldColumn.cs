using Microsoft.Data.Analysis;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Pipeline.Results;

/// <summary>A column of the fold results, in each of its forms: CSV cells, a Parquet column and a data frame's.</summary>
internal abstract class FoldColumn(string name)
{
    public string Name => name;

    public static FoldColumn Text(string name, Func<FoldRow, string> cell) => new TextColumn(name, cell);

    public static FoldColumn Number(string name, Func<FoldRow, double> cell) =>
        new ValueColumn<double>(name, cell, values => new DoubleDataFrameColumn(name, values));

    public static FoldColumn Count(string name, Func<FoldRow, int> cell) =>
        new ValueColumn<int>(name, cell, values => new Int32DataFrameColumn(name, values));

    public static FoldColumn Flag(string name, Func<FoldRow, bool> cell) =>
        new ValueColumn<bool>(name, cell, values => new BooleanDataFrameColumn(name, values));

    public static FoldColumn Optional(string name, Func<FoldRow, double?> cell) => new OptionalColumn(name, cell);

    public abstract object? Cell(FoldRow row);

    public abstract DataField NewField();

    public abstract Task WriteAsync(ParquetRowGroupWriter group, DataField field, FoldRow[] rows);

    public abstract DataFrameColumn InFrame(IEnumerable<FoldRow> rows);

    private sealed class TextColumn(string name, Func<FoldRow, string> cell) : FoldColumn(name)
    {
        public override object Cell(FoldRow row) => cell(row);

        public override DataField NewField() => new DataField<string>(Name);

        public override async Task WriteAsync(ParquetRowGroupWriter group, DataField field, FoldRow[] rows) =>
            await group.WriteAsync(field, rows.Select(cell).ToArray());

        public override DataFrameColumn InFrame(IEnumerable<FoldRow> rows) => new StringDataFrameColumn(Name, rows.Select(cell));
    }

    private sealed class ValueColumn<T>(string name, Func<FoldRow, T> cell, Func<IEnumerable<T>, DataFrameColumn> inFrame)
        : FoldColumn(name)
        where T : struct
    {
        public override object Cell(FoldRow row) => cell(row);

        public override DataField NewField() => new DataField<T>(Name);

        public override async Task WriteAsync(ParquetRowGroupWriter group, DataField field, FoldRow[] rows) =>
            await group.WriteAsync<T>(field, rows.Select(cell).ToArray());

        public override DataFrameColumn InFrame(IEnumerable<FoldRow> rows) => inFrame(rows.Select(cell));
    }

    private sealed class OptionalColumn(string name, Func<FoldRow, double?> cell) : FoldColumn(name)
    {
        public override object? Cell(FoldRow row) => cell(row);

        public override DataField NewField() => new DataField<double?>(Name);

        public override async Task WriteAsync(ParquetRowGroupWriter group, DataField field, FoldRow[] rows) =>
            await group.WriteAsync<double>(field, rows.Select(cell).ToArray());

        public override DataFrameColumn InFrame(IEnumerable<FoldRow> rows) => new DoubleDataFrameColumn(Name, rows.Select(cell));
    }
}
