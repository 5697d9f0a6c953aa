using System.Text;
using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Formats;
using static NeuroBasis.Data.Tests.Tables.TableWriters;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>What workbooks and Parquet files declare about their cells, and the limits on every format.</summary>
public class TypedTableTests : TableFiles
{
    private const string Styled = "word,a\ncat,1\ndog,@2.5\ncow,3";

    [Theory]
    [InlineData("14 22 27 36 45 46 47 50 56 58")]
    [InlineData("hh:mm:ss [h]:mm mm:ss.0 yyyy-mm-dd_hh:mm:ss.000 [$-409]d\\-mmm;@ \"on\"d.m. [ss].00")]
    public void No_date_or_time_passes_for_a_number(string formats) => Assert.All(
        formats.Split(' '),
        format => Assert.Contains("line 3, column 'a': 'a date (day 2.5)'", Refusal(() => Read(Xlsx(Split(Styled), format)))));

    [Theory]
    [InlineData("2 11 37 48 49 General 0.00E+00 0.0\"ms\" #,##0\\m [Red]0;[Blue]-0 [$USD]#")]
    public void A_number_with_a_unit_or_a_colour_is_a_number(string formats) =>
        Assert.All(formats.Split(' '), format => Assert.Equal("a | cat 1 | dog 2.5 | cow 3", Read(Xlsx(Split(Styled), format))));

    [Theory]
    [InlineData("xl/workbook2.xml")]
    [InlineData("book.xml")]
    public void A_workbooks_main_part_may_have_any_name(string part) =>
        Assert.Equal("a | cat 1 | dog 2.5 | cow 3", Read(Xlsx(Split(Styled), mainPart: part)));

    [Theory]
    [InlineData("name,b,__index_level_0__\n1,2,cat\n3,4,dog", null, "name,b | cat 1 2 | dog 3 4")]
    [InlineData("a,b,__index_level_0__\n1,2,01_cat\n3,4,02_dog", null, "a,b | 01_cat 1 2 | 02_dog 3 4")]
    [InlineData("a,b,id\n0.5,2,101\n1.5,4,105", null, "a,b | 101 0.5 2 | 105 1.5 4")]
    [InlineData("a,b,animal\n1,2,7\n3,4,9", "animal", "a,b | 7 1 2 | 9 3 4")]
    [InlineData("word,b,animal\nx,2,cat\ny,4,dog", "animal", "b | cat 2 | dog 4")]
    [InlineData("word,b,__index_level_0__\ncat,2,0\ndog,4,5", "__index_level_0__", "b | cat 2 | dog 4")]
    public async Task The_index_of_pandas_names_the_rows(string table, string? index, string expected) =>
        Assert.Equal(expected, Read(await TableWriters.Parquet(Split(table), index)));

    [Fact]
    public async Task Numbered_stimuli_are_found_beyond_the_first_rows_beside_a_column_of_text()
    {
        var rows = Enumerable.Range(0, 90).Select(row => $"pet,{row}.5,{100 + row}").Prepend("kind,a,id");
        Assert.Equal(
            "a | 170 70.5 | 189 89.5", Read(await TableWriters.Parquet(Split(string.Join('\n', rows))), Wanting("170", "189")));
    }

    // DuckDB wrote the first, and Apache Arrow the others. All are sound.
    [Theory]
    [InlineData("wide-deltas", "far-apart integers")]
    [InlineData("run-length-booleans", "booleans")]
    [InlineData("hadoop-lz4", "LZ4")]
    public void Parquet_that_cannot_be_decoded_rightly_is_called_unsupported(string sample, string cause) =>
        Assert.Matches($"not supported: .*{cause}", Refusal(() => Read(ParquetSample(sample))));

    [Fact]
    public void Running_out_of_memory_is_not_blamed_on_the_file() => Assert.Throws<InsufficientMemoryException>(
        () => ParserGuard.Run<int>("table", "Parquet", () => throw new InsufficientMemoryException()));

    [Fact]
    public void A_name_of_a_megabyte_in_every_row_is_refused_before_it_is_copied() =>
        AssertRefusedCheaply(ParquetSample("long-name"), "characters in a cell");

    [Fact]
    public void A_huge_cell_is_refused_before_it_is_read_whole() =>
        AssertRefusedCheaply(Xlsx([[new string('a', 40_000_000)]]), "characters in a cell");

    [Fact]
    public void Too_many_cells_are_counted_and_not_kept()
    {
        // The rows past the first few are never parsed, so they need not be written out.
        const int Columns = 100_000;
        var row = "w" + string.Concat(Enumerable.Repeat(",0", Columns)) + "\n";
        var text = new StringBuilder("word,").AppendJoin(',', Enumerable.Range(0, Columns).Select(column => $"v{column}"))
            .Append('\n').AppendJoin("", Enumerable.Repeat(row, 45))
                .AppendJoin("", Enumerable.Repeat("w,0\n", Limits.Cells / Columns));
        Assert.Contains("more than 250,000,000 cells", Refusal(() => Read(text.ToString())));
    }

    private static byte[] ParquetSample(string name) =>
        File.ReadAllBytes(Locations.InRepository($"tests/Data.Tests/Samples/parquet/{name}.parquet"));

    private void AssertRefusedCheaply(byte[] content, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Refusal(() => Read(content)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }
}
