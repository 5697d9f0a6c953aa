using System.Text;
using CsCheck;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Tests.Tables;

public class TextTableTests : TableFiles
{
    private const string Clean = "word,eat,café\ncat,1.5,1300\ndog,-2,4\n";
    private const string Expected = "eat,café | cat 1.5 1300 | dog -2 4";

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFword,eat,cafe\u0301\r\ncat,1.5,1300\r\ndog,-2,4")]
    [InlineData("word,eat,café\rcat,1.5,1300\rdog,\u22122,4\r")]
    [InlineData("word;eat;café\ncat;1,5;1.300\ndog;-2;4\n")]
    [InlineData("word;café;eat\ncat;1.300;1,5\ndog;4;-2\n", "café,eat | cat 1300 1.5 | dog 4 -2")]
    [InlineData("word\teat\tcafé\ncat\t1,5\t1\u00A0300\ndog\t-2\t4\n")]
    [InlineData("word, eat , \"café\"\n cat , 1.5, \"1,300\"\ndog,-2.0,4E+00\n")]
    [InlineData("\"eat\",\"café\"\n\"cat\",1.5,1300\n\"dog\",-2,4\n")]
    [InlineData("\"eat\" \"café\"\n\"cat\" 1.5 1300\n\"dog\" -2 4\n")]
    [InlineData("\"word\" \"eat\" \"café\"\n\"1\" \"cat\" 1.5 1300\n\"2\" \"dog\" -2 4\n")]
    [InlineData(",word,eat,café\n0,cat,1.5,1300\n1,dog,-2,4\n")]
    [InlineData("eat,café,word\n1.5,1300,cat\n-2,4,dog\n")]
    [InlineData("Counts, by noun\n\nword,eat,café\n\ncat,1.5,1300\n   \ndog,-2,4\n,,\n")]
    [InlineData("Counts,,\nYear,2024,\n,eat,café\ncat,1.5,1300\ndog,-2,4\n")]
    [InlineData("sep=;\nword;eat;café;\ncat;1.5;1300;\ndog;-2;4;\n")]
    [InlineData("```csv\n" + Clean + "```\n")]
    public void A_table_as_people_save_it_reads_like_the_clean_one(string text, string expected = Expected)
    {
        Assert.Equal(expected, Read(text));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Wide_encodings_are_recognised(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Expected, Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));
    }

    [Fact]
    public void A_western_code_page_is_assumed_with_a_warning()
    {
        Assert.Equal(Expected, Read(TextInput.Named("cp1252").GetBytes(Clean)));
        Assert.Contains("Windows-1252", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("windows-1251", "кошка")]
    [InlineData("gbk", "小猫咪")]
    public void Another_code_page_has_to_be_named(string name, string word)
    {
        var content = TextInput.Named(name).GetBytes(Clean.Replace("café", word, StringComparison.Ordinal));
        Assert.Contains("--encoding", Refusal(() => Read(content)));
        Assert.StartsWith($"eat,{word} |", Read(content, new ReadOptions { Encoding = name }));
        Assert.Equal(Expected, Read(Clean, new ReadOptions { Encoding = name }));
    }

    [Fact]
    public void Words_that_other_tools_take_for_values_stay_names() => Assert.Equal(
        "true,NA,null | NA 1 2 3 | null 4 NaN 6 | false 0 NaN 1", Read("word,true,NA,null\nNA,1,2,3\nnull,4,NA,6\nfalse,0,,1\n"));

    [Fact]
    public void Three_digits_after_the_only_mark_need_an_option()
    {
        const string Text = "word;a;b\ncat;1,234;5\ndog;2;3\n";
        Assert.Contains("line 2, column 'a': '1,234'", Refusal(() => Read(Text)));
        Assert.Equal("a,b | cat 1.234 5 | dog 2 3", Read(Text, new ReadOptions { DecimalMark = ',' }));
        Assert.Equal("a,b | cat 1234 5 | dog 2 3", Read(Text, new ReadOptions { DecimalMark = '.' }));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("word,a,b\n", "one row only")]
    [InlineData("cat,1.5,2\ndog,3,4\n", "line 1: this looks like data, not a header")]
    [InlineData("word,a,b\ncat,1,2\ndog,3,4\ncow,5", "line 4: this row has 2 cells")]
    [InlineData("word,a,b\ncat,1,2,5\ndog,3,4,5\n", "line 2: this row has 4 cells")]
    [InlineData("animal,a,\ncat,1,2\ndog,3,4\n", "line 2: this row has 3 cells")]
    [InlineData("word,,b\ncat,1,2\ndog,3,4\n", "column 2 has values but no name")]
    [InlineData("word,a,b\ncat,1,2\ndog,#DIV/0!,4\n", "line 3, column 'a': '#DIV/0!' is not a number")]
    [InlineData("word,a,b\ncat,1 mm,2\ndog,3 mm,4\n", "'1 mm' is not a number")]
    [InlineData("word\ta\tb\ncat\t1.900\t2\ndog\t3\t4\n", "--decimal")]
    [InlineData("word;a;b\ncat;1,5;2\ndog;3.25;4\n", "another decimal mark")]
    [InlineData("word,a,b\n5\" nail,1,2\n6\" nail,3,4\ncat,1,2\n", "line 2: a quote")]
    [InlineData("word,a,b\ncat,1,2\n,3,4\n", "line 3: this row has no name")]
    public void A_table_that_could_be_misread_is_refused_with_the_place(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Read(text)));

    [Fact]
    public void Notes_and_totals_are_left_out_with_a_warning()
    {
        Assert.Equal("a,b | cat 1 2 | dog 3 4", Read("word,kind,a,b\ncat,pet,1,2\ndog,pet,3,4\nTotal,,4,6\n"));
        Assert.Equal(2, Warnings.Count);
        Assert.EndsWith("total 9 6", Read("word,a,b\ncat,1,2\ndog,3,4\ntotal,9,6\n"));
    }

    [Theory]
    [InlineData("word,dog,eat\nfish,9,9\ncat,0,1\ndog,4,3\n")]
    [InlineData("word,fish,cat,dog\ndog,9,0,4\neat,9,1,3\n")]
    [InlineData("stimulus,word,count\ncat,eat,1\nfish,dog,9\ndog,eat,3\ndog,dog,4\n")]
    [InlineData("n,context,target\n1,eat,cat\n3,eat,dog\n4,dog,dog\n")]
    [InlineData("cat\teat\t1\ndog\tEat\t3\ndog\tdog\t4\n")]
    [InlineData("source,noun,word,pmi,count\nweb,cat,eat,0.5,1\nweb,dog,eat,0.1,3\nweb,dog,dog,0.2,4\n")]
    [InlineData("cat eat 1\ndog eat 3\ndog dog 4\n")]
    public void Wanted_names_are_found_in_rows_columns_or_a_long_table(string text) =>
        Assert.Equal("dog,eat | cat 0 1 | dog 4 3", Read(text, Wanting("CAT", "dog")));

    [Fact]
    public void A_second_header_row_is_not_skipped_as_an_unwanted_one() => Assert.Contains(
        "'eat' is not a number", Refusal(() => Read("id,verbs,nouns\nword,eat,fur\ncat,1,2\ndog,3,4\n", Wanting("cat", "dog"))));

    [Fact]
    public void A_misspelt_stimulus_in_a_long_table_is_reported()
    {
        Read("stimulus,word,count\ncat,eat,1\ncta,run,2\ndog,run,3\n", Wanting("cat", "dog"));
        Assert.Contains("left out: 'cta'", Assert.Single(Warnings));
    }

    [Fact]
    public void A_long_table_may_give_each_pair_once() => Assert.Contains(
        "lines 2 and 4", Refusal(() => Read("stimulus,word,count\ncat,eat,1\ndog,eat,2\nCat,eat,3\n", Wanting("cat", "dog"))));

    [Fact]
    public void Our_own_tables_read_back_exactly()
    {
        var name = Gen.Char["ab=+@',;\"|é"].Array[1, 6].Select(letters => new string(letters) + "z");
        Gen.Select(name.Array[3], name.Array[4], Gen.Double[-1e6, 1e6].Array[12]).Sample(
            (columns, rows, cells) =>
            {
                var lines = rows.Zip(cells.Chunk(3), (row, values) => (object?[])[row, .. values]);
                CsvOutput.Write(Folder["own.csv"], ["word", .. columns], lines);
                Assert.Equal(Shown(new NamedTable(rows, columns, cells)), ReadFile("own.csv"));
            },
            seed: "0000000000001", iter: 100, threads: 1);
    }

    [Fact]
    public void Gzip_may_have_several_members_but_must_be_whole()
    {
        byte[] packed = [.. Gzipped(Encoding.UTF8.GetBytes(Clean[..20])), .. Gzipped(Encoding.UTF8.GetBytes(Clean[20..]))];
        Assert.Equal(Expected, Read(packed));
        var whole = Gzipped(Encoding.UTF8.GetBytes(Clean));
        Assert.All(
            Enumerable.Range(2, whole.Length - 2),
            length => Assert.Contains("cut-off gzip", Refusal(() => Read(whole[..length]))));
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var endlessLine = new byte[Limits.LineLength + 100_000];
        endlessLine.AsSpan().Fill((byte)'a');
        Assert.Contains("characters in a line", Refusal(() => Read(Gzipped(endlessLine))));
        Assert.Contains("characters in a name", Refusal(() => Read($"word,a\n{new string('x', 1001)},1\ndog,2\n")));

        var member = Gzipped(endlessLine);
        File.WriteAllBytes(Folder["bomb.gz"], [.. Enumerable.Repeat(member, 40).SelectMany(bytes => bytes)]);
        using var bomb = ByteInput.Open(Folder["bomb.gz"]);
        Assert.Contains("when decompressed", Assert.Throws<Evaluation.InputException>(() => bomb.CopyTo(Stream.Null)).Message);
    }
}
