using NeuroBasis.Data.Tables;
using Parquet;
using Parquet.Schema;

namespace NeuroBasis.Data.Tests.Tables;

public class BinaryTableTests : TableFiles
{
    private const string Expected = "eat,true | cat 1.234 2 | dog 3 4";

    /// <summary>A table as pandas lays it out, with the index last, in row groups of twelve.</summary>
    internal static async Task<byte[]> Parquet(CompressionMethod compression)
    {
        string[] words = [.. Enumerable.Range(0, 22).Select(index => $"other{index}"), "cat", "dog"];
        double?[] eat = [.. Enumerable.Repeat<double?>(null, 22), 1.234, 3];
        int[] truth = [.. Enumerable.Range(0, 22), 2, 4];
        DataField[] fields =
            [new DataField<double?>("eat"), new DataField<int>("true"), new DataField<string>("__index_level_0__")];
        using var stream = new MemoryStream();
        var options = new ParquetOptions { CompressionMethod = compression };
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options))
        {
            foreach (var rows in new[] { ..12, 12.. })
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync<double>(fields[0], eat[rows].AsMemory());
                await group.WriteAsync<int>(fields[1], truth[rows].AsMemory());
                await group.WriteAsync(fields[2], words[rows]);
            }
        }

        return stream.ToArray();
    }

    [Fact]
    public async Task Parquet_keeps_the_wanted_rows_of_every_row_group() =>
        Assert.Equal(Expected, Read(await Parquet(CompressionMethod.Snappy), Wanting("cat", "dog")));

    // DuckDB wrote the sample, with dictionary pages: row i is (cat, dog or cow by i mod 3; "w" + i / 3; i mod 5).
    [Fact]
    public void Parquet_from_another_writer_may_be_a_long_table()
    {
        var table = TableReader.Read(Locations.InRepository("tests/Data.Tests/Samples/long-table.parquet"), Wanting("dog"));
        Assert.Equal(
            Enumerable.Range(0, 20).ToDictionary(word => $"w{word}", word => ((3.0 * word) + 1) % 5),
            table.Columns.Zip(table.Cells).ToDictionary());
    }

    [FactNeeding(Locations.PythonVariable)]
    public void Workbooks_are_read_as_people_lay_them_out()
    {
        Python(
            """
            import openpyxl, datetime
            def save(name, *sheets):
                book = openpyxl.Workbook()
                book.active.title = 'About'
                book.active['A1'] = 'Notes on the counts'
                for number, rows in enumerate(sheets):
                    sheet = book.create_sheet(f'Table {number + 1}')
                    for row in rows: sheet.append(row)
                    sheet['XFD1048576'].number_format = '0.0'
                book.save(name)
            table = [['Counts'], [], [None, 'word', ' eat', True], [None, 'cat', 1.234, ' 2'], [], [None, 'dog', 3, 4]]
            save('one.xlsx', table)
            save('two.xlsx', [['word', 'a'], ['cat', 1], ['dog', 2]], table)
            save('date.xlsx', [['word', 'a'], ['cat', 1], ['dog', datetime.date(2024, 5, 1)], ['cow', 2]])
            """);
        Assert.Equal(Expected, ReadFile("one.xlsx"));
        Assert.Contains("'Table 1', 'Table 2'. Choose one with --sheet", Refusal(() => ReadFile("two.xlsx")));
        Assert.Equal(Expected, ReadFile("two.xlsx", new ReadOptions { Sheet = "table 2" }));
        Assert.Contains("line 3, column 'a': 'a date", Refusal(() => ReadFile("date.xlsx")));
    }

    [FactNeeding(Locations.PythonVariable)]
    public void A_matrix_takes_its_names_from_its_own_file_or_one_beside_it()
    {
        Python(
            """
            import numpy as np, scipy.io as io
            cells, nouns, words = np.array([[9, 9], [1.234, 2], [3, 4]]), ['fish', 'cat', 'dog'], ['eat', 'true']
            names = dict(kinds=np.array(['a', 'b', 'b'], dtype=object), nouns=np.array(nouns, dtype=object), words=words)
            io.savemat('named.mat', dict(counts=cells, **names))
            io.savemat('two.mat', dict(other=cells * 2, counts=cells.T, **names))
            for name in 'listed', 'bare', 'short': np.save(name, cells)
            open('listed.names.txt', 'w').write('\n'.join(nouns))
            np.save('listed.columns.npy', words)
            open('short.names.txt', 'w').write('cat')
            """);
        var wanted = Wanting("cat", "dog");
        Assert.Equal(Expected, ReadFile("named.mat", wanted));
        Assert.Equal(Expected, ReadFile("listed.npy", wanted));
        Assert.Equal(Expected, ReadFile("two.mat", wanted with { Variable = "counts" }));
        Assert.Contains("--variable", Refusal(() => ReadFile("two.mat", wanted)));
        Assert.Contains("bare.names.txt", Refusal(() => ReadFile("bare.npy", wanted)));
        Assert.Contains("has 1 names", Refusal(() => ReadFile("short.npy", wanted)));
    }

    private void Python(string script) => ChildProcess.Run(Locations.Python, ["-c", script], Folder.Path).Succeeded();
}
