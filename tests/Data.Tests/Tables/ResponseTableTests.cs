using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>Tables of responses give the images of the clean one, whatever else they hold.</summary>
public class ResponseTableTests : TableFiles
{
    private const string Clean = "a,b | cat 0.5 1.5 | dog 2.5 3.5 | cat 4.5 5.5 | dog 6.5 7.5";

    private readonly List<string> _readings = [];

    [Theory]
    [InlineData("index,stimulus", "0,cat", "1,dog", "2,cat", "3,dog")]
    [InlineData(",Unnamed: 0.1,Unnamed: 0,stimulus", "0,0,0,cat", "1,1,1,dog", "2,2,2,cat", "3,3,3,dog")]
    [InlineData("\"X\",\"stimulus\"", "1,cat", "2,dog", "3,cat", "4,dog")]
    [InlineData("stimulus,trial_index,response_time", "cat,0,855.5", "dog,1,709", "cat,2,NA", "dog,3,640")]
    [InlineData("stimulus,run_id,trialNumber,RT (ms),correct", "cat,1,1,8,1", "dog,1,2,7,0", "cat,2,1,9,1", "dog,2,2,6,1")]
    [InlineData("subject,category,label", "s1,pet,cat", "s1,pal,dog", "s1,pet,cat", "s1,pal,dog")]
    [InlineData("id,word", "1,cat", "2,dog", "3,cat", "4,dog")]
    [InlineData("trial", "cat", "dog", "cat", "dog")]
    public void Columns_that_are_no_voxels_are_known_by_their_names(params string[] starts)
    {
        string[] ends = ["a,b", "0.5,1.5", "2.5,3.5", "4.5,5.5", "6.5,7.5"];
        Assert.Equal(Clean, Shown(Responses(string.Join('\n', starts.Zip(ends, (start, end) => $"{start},{end}")))));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("stimulus,voxel,beta\ncat,a,0.5\ndog,a,2.5\ncat,a,4.5\ndog,a,6.5\ncat,b,1.5\ndog,b,3.5\ncat,b,5.5\ndog,b,7.5")]
    [InlineData("word,where,y\ncat,a,0.5\ncat,b,1.5\ndog,a,2.5\ndog,b,3.5\ncat,a,4.5\ncat,b,5.5\ndog,a,6.5\ndog,b,7.5")]
    [InlineData("roi,run,stimulus,beta,se\na,2,cat,4.5,1\na,1,cat,0.5,1\na,1,dog,2.5,1\na,2,dog,6.5,1\n" +
        "b,1,cat,1.5,1\nb,2,dog,7.5,1\nb,2,cat,5.5,1\nb,1,dog,3.5,1")]
    [InlineData(",cat,dog,cat.1,dog.1\na,0.5,2.5,4.5,6.5\nb,1.5,3.5,5.5,7.5")]
    [InlineData("voxel,cat,cat,dog,dog\nrun,2,1,1,2\na,4.5,0.5,2.5,6.5\nb,5.5,1.5,3.5,7.5")]
    public void A_table_may_be_long_or_transposed(string text)
    {
        Assert.Equal(Clean, Shown(Responses(text)));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("0.5,1.5\n2.5,3.5\n4.5,5.5\n6.5,7.5", "")]
    [InlineData(" 0.5 1.5\n 2.5 3.5\n 4.5 5.5\n 6.5 7.5", "")]
    [InlineData("0.5,2.5,4.5,6.5\n1.5,3.5,5.5,7.5", "")]
    [InlineData("0,1\n0.5,1.5\n2.5,3.5\n4.5,5.5\n6.5,7.5", "0,1")]
    [InlineData(",a,b\n0,0.5,1.5\n1,2.5,3.5\n2,4.5,5.5\n3,6.5,7.5", "a,b")]
    [InlineData("run,a,b\n1,0.5,1.5\n1,2.5,3.5\n2,4.5,5.5\n2,6.5,7.5", "a,b")]
    public void A_table_without_names_takes_them_from_a_list(string text, string voxels) =>
        Assert.Equal(voxels + Clean[3..], Shown(Responses(text, Folder.Write("list.txt", "cat\ndog\ncat\ndog\n"))));

    [Theory]
    [InlineData(',')]
    [InlineData(' ')]
    public void Named_rows_need_no_header_and_keep_their_repeats(char separator) =>
        Assert.Equal(Clean[3..], Shown(Responses("cat,0.5,1.5\ndog,2.5,3.5\ncat,4.5,5.5\ndog,6.5,7.5".Replace(',', separator))));

    [Fact]
    public void Runs_written_as_text_order_the_presentations_and_are_kept()
    {
        var raw = Responses("stimulus,run,a,b\ncat,run-10,4.5,5.5\ncat,run-2,0.5,1.5\ndog,run-10,6.5,7.5\ndog,Run-2,2.5,3.5");
        Assert.Equal(Clean, Shown(raw));
        Assert.Equal(["/run-2", "/run-2", "/run-10", "/run-10"], raw.Trials.Select(trial => trial.Run));
        Assert.Equal([2, 4, 1, 3], raw.Rows.Select(row => row.Volume));
        Assert.Equal(["p.csv: 4 images in rows (column 'stimulus') by 2 voxels; left out: 'run'"], _readings);
    }

    [Fact]
    public void Runs_of_different_sessions_are_different_runs() =>
        Assert.Equal(
            ["/1/1", "/2/1"], Responses("run,session,stimulus,a\n1,2,7,0.5\n1,1,8,1.5").Trials.Select(trial => trial.Run));

    [Fact]
    public void Regions_that_are_named_like_trial_columns_stay_voxels() => Assert.Equal(
        ["ACC", "Sub", "rt_amygdala", "x"],
        Responses("stimulus,ACC,Sub,rt_amygdala,x\ncat,0.5,1.5,2.5,3.5\ndog,4.5,5.5,6.5,7.5").VoxelNames);

    [Theory]
    [InlineData("pupil", "'pupil' (named unlike the others)")]
    [InlineData("v9", "'v9' (whole numbers only)")]
    public void A_column_that_merely_looks_odd_stays_a_voxel_and_is_named_in_a_warning(string heading, string warning)
    {
        var random = new Random(1);
        string Row(int row) => $"w{row},{(heading == "v9" ? random.Next(900) : random.NextDouble())}," +
            string.Join(',', Enumerable.Range(0, 6).Select(_ => random.NextDouble()));
        var raw = Responses($"stimulus,{heading},v1,v2,v3,v4,v5,v6\n" + string.Join('\n', Enumerable.Range(0, 8).Select(Row)));
        Assert.Equal(7, raw.Images[0].Length);
        Assert.EndsWith($": {warning}. Remove any that is no voxel.", Assert.Single(Warnings));
    }

    [Fact]
    public void Several_people_in_one_table_are_not_averaged() => Assert.Contains(
        "2 participants in its column 'subject_id'", Refusal(() => Shown(Responses("subject_id,word,a\n1,cat,0.5\n2,cat,1.5"))));

    [Fact]
    public void The_column_of_names_can_be_chosen()
    {
        const string Text = "word,image,a\nx,cat,0.5\ny,dog,1.5";
        Assert.Equal(["cat", "dog"], Responses(Text, column: "image").Stimuli);
        Assert.Contains("which --stimulus-column asks for", Refusal(() => Shown(Responses(Text, column: "picture"))));
    }

    private static string Shown(Recording raw) => string.Join(" | ", [
        string.Join(',', raw.VoxelNames ?? []),
        .. raw.Stimuli.Zip(raw.Images, (name, image) => $"{name} {string.Join(' ', image)}"),
    ]);

    private Recording Responses(string text, string? namesFile = null, string? column = null)
    {
        var recording = ResponseReader.Open(new ResponseSource(Folder.Write("p.csv", text))
        {
            NamesFile = namesFile,
            NamesColumn = column,
            Options = new ReadOptions { Describe = _readings.Add },
        });
        Warnings.AddRange(recording.Warnings);
        return recording;
    }
}
