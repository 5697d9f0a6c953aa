using System.Text;
using System.Text.Json;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;

namespace NeuroBasis.Data.Tests.Listing;

/// <summary>Tables of images as people write and save them.</summary>
public sealed class ImageTableTests : Scans
{
    [Fact]
    public async Task Three_columns_are_enough()
    {
        Array.ForEach(Words, word => Image($"data/{word.Length} {word}.nii", Response(word)));
        Image("data/series.nii", Words.Select(word => Response(word, 2)));
        var singles = Words.Select(word => $"{word},P1,..\\data\\{word.Length} {word}.nii");
        var series = Words.Select(word => $"{word},p1,../data/series.nii");

        await AssertResponses(await Loads.Study(Listed(["Stimulus,Participant,File", .. singles, .. series])), runs: 2);
    }

    [Theory]
    [InlineData("shuffled")]
    [InlineData("German spreadsheet")]
    [InlineData("R")]
    [InlineData("UTF-16")]
    public async Task A_saved_table_gives_the_same_presentations(string savedAs)
    {
        Feat("ann/run2.feat", run: 1);
        Feat("ann/run10.feat", run: 2);
        var inputs = await ThroughTable(Inputs("ann"));
        string[] lines = [.. (await File.ReadAllLinesAsync(inputs.ImageTable!)).Where(line => line != "")];
        var saved = savedAs switch
        {
            "shuffled" => [lines[0], .. lines[1..].Reverse()],
            "German spreadsheet" =>
                lines.Select(line => line.Replace(',', ';').Replace("true", "WAHR")).Prepend("Meine Bilder;;"),
            "R" => lines.Select((line, row) => row == 0 ? line : $"\"{row}\",{line.Replace("true,", "TRUE,NA")}"),
            _ => lines.Select(line => line.Replace(',', '\t')),
        };
        await File.WriteAllLinesAsync(inputs.ImageTable!, saved, savedAs == "UTF-16" ? Encoding.Unicode : Encoding.UTF8);

        var loaded = await Loads.Study(inputs);

        await AssertResponses(loaded, runs: 2);
        Assert.Equal(2, loaded.ImageSummary.Participants[0].Runs);
    }

    [Theory]
    [InlineData("P1,1,../a.nii,0,cat,true", "line 3: the volume is '0'")]
    [InlineData("P1,1,../a.nii,7,cat,true", "line 3: there is no volume 7")]
    [InlineData("P1,1,../a.nii,1,cat,true", "line 3 names volume 1 of")]
    [InlineData("P1,1,../a.nii,,cat,true", "line 3 gives no volume")]
    [InlineData("P1,,../a.nii,2,cat,true", "line 3 gives no run")]
    [InlineData("P1,1,../a.nii,2,cat,maybe", "line 3: 'used' is 'maybe'")]
    [InlineData("P1,1,../a.nii,2,#N/A,true", "line 3: the stimulus is the spreadsheet's error #N/A")]
    [InlineData("P1,1,../b.nii,2,cat,true", "line 3: there is no file")]
    [InlineData("P1,1,,2,cat,true", "line 3 names no file")]
    [InlineData(",1,../a.nii,2,cat,true", "line 3 names no participant")]
    public async Task A_faulty_row_is_refused_with_its_line(string row, string expected)
    {
        Image("a.nii", Words.Select(word => Response(word)));

        var inputs = Listed("participant,run,file,volume,stimulus,used", "P1,1,../a.nii,1,barn,true", row);

        Assert.Contains(expected, await Loads.Refusal(inputs));
    }

    [Fact]
    public async Task Names_stay_text_in_both_tables_and_come_back_unchanged()
    {
        string[] names = ["=cmd|'/c calc'!A1", "-minus", "@home", "'=quoted", "a \"b\", c; d", "NA"];
        Image("=P1.nii", names.Select(name => Response(name)));
        var list = Folder.Write("names.csv", "");
        Data.Output.CsvOutput.Write(list, ["trial", "stimulus"], names.Select((name, row) => new object[] { row, name }));
        (await Loads.Study(Inputs("=P1.nii") with { StimulusNames = [list] })).WriteTables(Folder.Path);

        var again = await Loads.Study(Inputs() with { ImageTable = Folder["images.csv"], StimulusTable = Folder["stimuli.csv"] });

        await AssertResponses(again, runs: 1, names);
        Assert.Equal("=P1", again.Study.Participants[0].Name);
        foreach (var (name, text) in again.Tables.Files(Folder.Path))
        {
            Assert.Equal(await File.ReadAllTextAsync(Folder[name]), text);
            Assert.DoesNotMatch("(?m)(^|,)\"?[=@-]", text);
        }
    }

    [Fact]
    public async Task A_dropped_stimulus_still_counts_in_its_runs_mean()
    {
        Feat("ann/run1.feat", run: 1);
        Feat("ann/run2.feat", run: 2);
        var inputs = Inputs("ann") with
        {
            Features = OwnFeatures(Words[1..]),
            DropMissing = true,
            NormalizeRuns = RunNormalization.ZScore,
        };
        var direct = await Loads.Study(inputs);
        direct.WriteTables(Folder["aside/deeper"], finalFolder: Folder["run"]);
        Directory.Move(Folder["aside/deeper"], Folder["run"]);

        var again = await Loads.Study(inputs with { Responses = [], ImageTable = Folder["run/images.csv"] });

        Assert.Equal(direct.Study.Participants[0].Images, again.Study.Participants[0].Images);
        var counts = JsonSerializer.Deserialize<ImageSummary>(JsonSerializer.Serialize(again.ImageSummary))!.Participants[0];
        Assert.Equal(
            (2, 5, 2, 10, 2),
            (counts.Runs, counts.Stimuli, counts.MostPresentations, counts.Used, counts.LeftOut[Reasons.Lacked]));
    }

    [Theory]
    [InlineData("1,5,2\n7,3,9\n4,8,6\n2,2,1\n9,1,4\n3,7,8\n", true)]
    [InlineData("1,7,4,2,9,3\n5,3,8,2,1,7\n2,9,6,1,4,8\n", true)]
    [InlineData("11,5.5,2.5\n17,3.5,9.5\n14,8.5,6.5\n12,2.5,1.5\n19,1.5,4.5\n13,7.5,8.5\n", false)]
    [InlineData("word,run,a\ncat,2,1.5\ndog,1,2.5\ncow,2,3.5\nbarn,1,4.5\nhammer,1,5.5\ncat,1,6.5\n", false)]
    public async Task A_table_of_responses_has_the_same_rows_and_columns_through_the_table_of_images(string text, bool needsNames)
    {
        Folder.Write("P1.csv", text);
        var inputs = Inputs("P1.csv") with { StimulusNames = needsNames ? [Folder.Write("names.list", Lines(Words))] : [] };

        var direct = await Loads.Study(inputs);
        var listed = await Loads.Study(await ThroughTable(inputs));

        Assert.Equal(direct.Study.Stimuli, listed.Study.Stimuli);
        Assert.Equal(direct.Study.Participants[0].Images, listed.Study.Participants[0].Images);
    }

    [Fact]
    public async Task Images_without_names_are_listed_for_the_user_to_name()
    {
        Image("ann.nii", Words.Select(word => Response(word)));
        var names = new Queue<string>(Words);

        var named = await ThroughTable(
            Inputs("ann.nii"), line => line.Contains(",,false,") ? line.Replace(",,false,", $",{names.Dequeue()},true,") : line);

        Assert.Matches("does not say which stimulus.*inspect.*--images", await Loads.Refusal(Inputs("ann.nii")));
        await AssertResponses(await Loads.Study(named), runs: 1);
    }

    [Fact]
    public async Task Built_in_data_has_no_paths()
    {
        var loaded = await Loads.Study(new StudyInputs { Participants = ["S1"] });

        var lines = loaded.Tables.Files(Folder.Path).First().Text.Split('\n');

        Assert.Matches("^S1,,,1,[a-z]+,[a-z]+,true,$", lines[1]);
        Assert.Equal((60, 240), (loaded.ImageSummary.Participants[0].Stimuli, loaded.ImageSummary.Participants[0].Used));
    }

    [Fact]
    public async Task The_frozen_manifest_of_format_3_has_both_tables()
    {
        var loaded = await Loads.Study(
            new StudyInputs { Dataset = Locations.InRepository("tests/Data.Tests/Samples/study-3/study.json") });

        Assert.Equal(["cat", "cow", "dog", "hammer", "saw"], loaded.Study.Stimuli);
        Assert.Equal([-4, -2, 0, 2, 4], Assert.Single(loaded.Study.Participants).Images);
        Assert.Equal([0, 1, 0, 2, 3], loaded.Study.Groups!);
        Assert.Equal(["animal", "animal", "animal", "tool", "tool"], loaded.Study.Categories!);
    }

    [Fact]
    public async Task A_table_replaces_the_files_of_a_manifest_and_keeps_their_order_and_masks()
    {
        Image("b.nii", Words.Select(word => Response(word, 1)));
        Image("a.nii", Words.Select(word => Response(word, 2)));
        Image("brain.nii", [.. Enumerable.Range(0, Voxels).Select(voxel => voxel % 2.0)]);
        Folder.Write("names.list", Lines(Words));
        var manifest = Folder.Write("study.json", """
            { "formatVersion": 2,
              "participants": [{ "name": "Ann", "files": ["b.nii", "a.nii"], "names": "names.list", "mask": "brain.nii" }] }
            """);
        var inputs = Inputs() with { Dataset = manifest };

        var direct = (await Loads.Study(inputs)).Study.Participants[0];
        var listed = (await Loads.Study(await ThroughTable(inputs))).Study.Participants[0];

        Assert.Equal(Voxels / 2, listed.VoxelCount);
        Assert.Equal(direct.Presentations, listed.Presentations);
    }

    private StudyInputs Listed(params IEnumerable<string> lines) =>
        Inputs() with { ImageTable = Folder.Write("check/images.csv", Lines(lines)) };
}
