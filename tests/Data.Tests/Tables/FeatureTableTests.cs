using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>Which side and which column of a feature table name the stimuli, and what the run says about it.</summary>
public class FeatureTableTests : TableFiles
{
    private static readonly string[] Stimuli = ["ant", "bee", "cat", "dog", "eel", "fox"];
    private static readonly string[] Words = ["eat", "run", "cut", "buy", .. Stimuli];

    [Theory]
    [InlineData("stimulus")]
    [InlineData("word")]
    public async Task A_count_table_that_lacks_a_stimulus_is_not_transposed_although_its_header_has_them_all(string corner)
    {
        var inputs = With(Counts(corner, Stimuli[..^1], Words));
        Assert.Matches($"lacks 1 .* 'fox'.* in rows \\(column '{corner}'\\).*--stimuli-as columns", await Loads.Refusal(inputs));
        var loaded = await Loads.Study(inputs with { DropMissing = true });
        AssertCounts(loaded, Words);
        Assert.Contains($"features.csv: 5 stimuli in rows (column '{corner}') by 10 words, as counts", loaded.Readings);
    }

    [Fact]
    public async Task Words_by_stimuli_are_transposed_although_both_sides_name_every_stimulus()
    {
        var loaded = await Loads.Study(With(Counts("word", Words, Stimuli, transposed: true)));
        AssertCounts(loaded, Words);
        Assert.Contains("features.csv: 6 stimuli in columns (the header) by 10 words, as counts", loaded.Readings);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData(TableSide.Rows)]
    [InlineData(TableSide.Columns)]
    public async Task Two_readings_that_differ_need_the_option(TableSide side)
    {
        var inputs = With(Counts("", Stimuli, Stimuli, transposed: side == TableSide.Columns));
        Assert.Contains("--stimuli-as rows or --stimuli-as columns", await Loads.Refusal(inputs));
        AssertCounts(await Loads.Study(inputs with { StimuliAs = side }), Stimuli);
    }

    [Fact]
    public void A_symmetric_table_needs_no_option() =>
        Assert.Equal("cat,dog | cat 1 2 | dog 2 3", Read(",cat,dog\ncat,1,2\ndog,2,3\n", Wanting("cat", "dog")));

    [Fact]
    public async Task A_table_of_other_stimuli_is_not_transposed_because_ours_are_among_its_words() => Assert.Matches(
        "none of the study's stimuli .*, but 'gnu', 'hen'. They were looked for in rows",
        await Loads.Refusal(With(Counts("stimulus", ["gnu", "hen"], Words))));

    [Fact]
    public async Task A_heading_that_the_names_contradict_is_not_followed_silently() =>
        Assert.Contains("--stimuli-as", await Loads.Refusal(With(Counts("stimulus", Words, Stimuli, transposed: true))));

    [Theory]
    [InlineData("id,word,a\n1,cat,0.5\n2,dog,1.5\n", "cat", "dog")]
    [InlineData("id,word,a\n1,cat,0.5\n2,dog,1.5\n", "1", "2")]
    [InlineData("image_id,category,a\n7,pet,0.5\n9,pet,1.5\n", "7", "9")]
    [InlineData(",id,a\n0,1,0.5\n1,0,1.5\n", "1", "0")]
    [InlineData(",file,a\n0,1_img,0.5\n1,2_img,1.5\n", "1_img", "2_img")]
    [InlineData("note,a,animal\nsoft,0.5,cat\nloud,1.5,dog\n", "cat", "dog")]
    [InlineData("a,stimulus\n0.5,101\n1.5,102\n", "101", "102")]
    [InlineData("stimulus,a\n1.0,0.5\n2.000e+00,1.5\n", "1", "2")]
    public void Names_come_from_the_column_that_holds_the_stimuli(string text, string first, string second)
    {
        var table = TableReader.Read(Folder.Write("table.csv", text), Wanting(first, second));
        Assert.Equal([first, second], table.Rows.Select(Names.Key));
        Assert.Equal([0.5, 1.5], table.Cells);
    }

    [Fact]
    public void Words_that_are_spelt_like_headings_stay_features() => Assert.Equal(
        "id,index,name,stimulus,word | cat 4 0 1 2 5 | dog 9 3 2 1 7",
        Read("word,id,index,name,stimulus,word\ncat,4,0,1,2,5\ndog,9,3,2,1,7\n"));

    [Fact]
    public void Two_columns_that_hold_the_stimuli_on_different_rows_need_the_option()
    {
        const string Text = "cue,answer,a\ncat,dog,1\ndog,cow,2\ncow,cat,3\n";
        var wanted = Wanting("cat", "dog", "cow");
        Assert.Matches("'cue' and column 'answer'.*--name-column", Refusal(() => Read(Text, wanted)));
        Assert.Equal("a | dog 1 | cow 2 | cat 3", Read(Text, wanted with { NameColumn = "Answer" }));
        Assert.Equal("a | cat 1 | dog 2 | cow 3", Read(Text, wanted with { NameColumn = "1" }));
        Assert.Contains("no column 'cues' (near: cue)", Refusal(() => Read(Text, wanted with { NameColumn = "cues" })));
    }

    [Theory]
    [InlineData("specimen,400,450,600\ncat,0.5,1.5,2.5\ndog,3.5,4.5,5\n", "400,450,600")]
    [InlineData("sample\t0.1\t0.2\ncat\t0.5\t1.5\ndog\t3.5\t4\n", "0.1,0.2")]
    [InlineData("run 0.5 0.75\ns1 0.5 1.5\ns2 3.5 4\n", "0.5,0.75")]
    public void A_header_may_consist_of_numbers(string text, string header) => Assert.StartsWith($"{header} | ", Read(text));

    [Fact]
    public void Norms_beside_a_column_of_text_are_no_long_table() => Assert.Equal(
        "frequency,length | cat 9 3 | horse 4 5",
        Read("item,word,frequency,length\na,cat,9,3\nb,horse,4,5\n", Wanting("cat", "horse")));

    [Fact]
    public void Counts_that_repeat_are_no_long_table() =>
        Assert.Equal("a,b,n | 7 1 2 3 | 8 1 2 4 | 9 2 1 5", Read("id,a,b,n\n7,1,2,3\n8,1,2,4\n9,2,1,5\n"));

    [Fact]
    public async Task Homographs_with_different_features_are_not_merged()
    {
        string[] stimuli = ["Turkey", "turkey", .. Stimuli];
        var table = Counts("stimulus", stimuli, ["eat", "run"]);
        Assert.Contains("different features for 'Turkey', 'turkey'", await Loads.Refusal(With(table, stimuli)));

        // Where only the country was shown, its row is the one.
        var loaded = await Loads.Study(With(table, ["Turkey", .. Stimuli]));
        Assert.Equal([Count("Turkey", "eat"), Count("Turkey", "run")], loaded.Features[0].Cells[^2..]);
    }

    [Fact]
    public async Task Only_counts_that_look_like_ratings_get_a_warning()
    {
        static string Table(string cell) =>
            "word,a,b\n" + string.Concat(Stimuli.Select((name, row) => $"{name},{row + 1}{cell},{(row % 2) + 1}\n"));
        Assert.Empty((await Loads.Study(With(Table(".5")))).Warnings);
        Assert.Empty((await Loads.Study(With(Table("0")))).Warnings);
        Assert.Contains("--feature-kind values", Assert.Single((await Loads.Study(With(Table("")))).Warnings));
    }

    [Fact]
    public async Task A_single_column_of_whole_numbers_is_read_as_values()
    {
        var table = "word,letters\n" + string.Concat(Stimuli.Select((name, row) => $"{name},{20 * row}\n"));

        var loaded = await Loads.Study(With(table));

        Assert.Equal(FeatureKind.Values, loaded.Features[0].Kind);
    }

    [Fact]
    public async Task A_built_in_table_that_lacks_a_stimulus_offers_similarity() =>
        Assert.Contains("--features similarity", await Loads.Refusal(With("") with { Features = [new("open-5000")] }));

    private static double Count(string stimulus, string word) => (3 * stimulus[0]) + word[0] + word[1];

    private static string Counts(string corner, string[] rows, string[] columns, bool transposed = false)
    {
        IEnumerable<double> Cells(string row) => columns.Select(column => transposed ? Count(column, row) : Count(row, column));
        var lines = rows.Select(row => $"{row},{string.Join(',', Cells(row))}");
        return string.Join('\n', lines.Prepend($"{corner},{string.Join(',', columns)}"));
    }

    private static void AssertCounts(LoadedStudy loaded, string[] words)
    {
        Assert.Equal(words, loaded.Features[0].Words);
        Assert.Equal(loaded.Study.Stimuli.SelectMany(name => words.Select(word => Count(name, word))), loaded.Features[0].Cells);
    }

    private StudyInputs With(string features, string[]? stimuli = null)
    {
        var images = (stimuli ?? Stimuli).Select((name, row) => $"{name},{row}.5,{row * row}.25\n");
        return new()
        {
            Responses = [Folder.Write("p.csv", "stimulus,v1,v2\n" + string.Concat(images))],
            Features = [new(Folder.Write("features.csv", features))],
        };
    }
}
