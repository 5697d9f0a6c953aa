using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Data.Tests.Similarity;

namespace NeuroBasis.Data.Tests.Listing;

/// <summary>In the styles, {0} is a word, {1} the number of its exemplar, and {2} a letter for that number.</summary>
public sealed class TwinTests : Scans
{
    private static readonly int[] Pairs = [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5];

    [Theory]
    [InlineData("{0}_{1}")]
    [InlineData("{0}{1}")]
    [InlineData("{0}_0{1}s.jpg")]
    [InlineData("pictures/{0}-{1}.png")]
    [InlineData("{0} ({1})")]
    [InlineData("{0}.{1}")]
    [InlineData("{0}_run{1}_trial0{1}")]
    [InlineData("00{1}_{0}")]
    [InlineData("{0}_{2}")]
    public async Task Twins_stop_the_word_model_until_the_user_says_what_they_are(string style)
    {
        var inputs = InStyle(style);

        var merged = await Loads.Study(inputs with { Exemplars = Exemplars.Merge });
        var separate = await Loads.Study(inputs with { Exemplars = Exemplars.Separate });

        Assert.Matches("differ only by a number or a suffix.*--exemplars.*--stimulus-table", await Loads.Refusal(inputs));
        await AssertResponses(merged, runs: 2);
        Assert.Null(merged.Study.Groups);
        var groups = separate.Study.Stimuli.Zip(separate.Study.Groups!)
            .GroupBy(pair => pair.Second, pair => Twins.Stem(pair.First));
        Assert.Equal(
            Words.Select(word => new[] { word, word }), groups.Select(group => group.ToArray()).OrderBy(pair => pair[0]));
    }

    [Theory]
    [InlineData("t-shirt")]
    [InlineData("ice_cream")]
    [InlineData("The dog barks.")]
    [InlineData("101")]
    [InlineData("mp3player")]
    public void Other_names_have_no_suffix(string name) => Assert.Equal(name, Twins.Stem(name));

    [Fact]
    public async Task The_users_own_features_get_a_warning_and_may_still_be_grouped()
    {
        var inputs = InStyle("{0}_{1}");
        inputs = inputs with { Features = OwnFeatures(inputs.Images[0].Stimuli) };

        var plain = await Loads.Study(inputs);
        var separate = await Loads.Study(inputs with { Exemplars = Exemplars.Separate });

        Assert.Null(plain.Study.Groups);
        Assert.Contains(plain.Warnings, warning => warning.Contains("'barn_1' and 'barn_2'"));
        Assert.Equal(Pairs, separate.Study.Groups!);
        Assert.Contains("pass --exemplars merge", await Loads.Refusal(inputs with { Features = OwnFeatures(Words) }));
    }

    [Fact]
    public async Task Numbered_pictures_need_texts_or_features()
    {
        var inputs = Named([.. Enumerable.Range(10, 12).Select(number => $"img_0{number}")]);
        var captions = inputs.Images[0].Stimuli.Select((name, row) => $"{name.ToUpperInvariant()},\"A {Words[row / 2]}, close\"");
        var table = Folder.Write("stimuli.csv", Lines(["stimulus,text", .. captions]));
        var model = new LetterModel(version: null);

        var own = await Loads.Study(inputs with { Features = OwnFeatures(inputs.Images[0].Stimuli) });
        var captioned = await Loads.Study(inputs with { WordModel = model, StimulusTable = table });

        Assert.Contains("Give each a text with --stimulus-table", await Loads.Refusal(inputs));
        Assert.DoesNotContain(own.Warnings, warning => warning.Contains("--exemplars"));
        Assert.Equal(Words.Select(word => $"a {word}, close"), model.Asked.Take(Words.Length));
        Assert.Equal(Pairs, captioned.Study.Groups!);
    }

    [Fact]
    public async Task Things_that_share_a_word_are_never_merged_silently()
    {
        string[] things = [.. Words, "bat1", "bat2"];
        var inputs = Named([.. things.SelectMany(thing => new[] { $"{thing}_01s", $"{thing}_02s" })]);
        inputs = inputs with { Exemplars = Exemplars.Merge };
        var table = Folder.Write(
            "stimuli.csv", "stimulus;Text;category;group\nbat1;fruit bat;animal;\nbat2;baseball bat;tool;\n");

        var loaded = await Loads.Study(inputs with { StimulusTable = table });

        Assert.Matches("'bat1' and 'bat2'.*--stimulus-table", await Loads.Refusal(inputs));
        Assert.Equal(things.Order(), loaded.Study.Stimuli);
        Assert.Null(loaded.Study.Groups);
        Assert.Equal(["other", "animal", "tool"], loaded.Study.Categories!.Take(3));
    }

    [Fact]
    public async Task Names_that_were_merged_are_not_merged_again_through_the_table_of_images()
    {
        string[] things = [.. Words, "bat1", "bat2"];
        Spm(Enumerable.Range(1, 2).SelectMany(run => things.Select(word => ($"Sn(1) {word}_{run}*bf(1)", Response(word, run)))));
        var inputs = Inputs("spm") with { Exemplars = Exemplars.Merge, Features = OwnFeatures(things) };

        await AssertResponses(await Loads.Study(inputs), runs: 2, things);
        await AssertResponses(await Loads.Study(await ThroughTable(inputs)), runs: 2, things);
    }

    [Fact]
    public async Task A_table_with_a_column_of_concepts_is_a_way_on()
    {
        Image("betas.nii", [.. Words.Select(word => Response(word)), .. Words.Select(word => Response(word, 2))]);
        var rows = Enumerable.Range(1, 2).SelectMany(run => Words.Select(word => $"train,{word}_0{run}s.jpg,{word}"));
        var names = Folder.Write("metadata.csv", Lines(["trial_type,stimulus,concept", .. rows]));
        var inputs = Inputs("betas.nii") with { StimulusNames = [names] };

        Assert.Matches("--exemplars.*--stimulus-column", await Loads.Refusal(inputs));
        await AssertResponses(await Loads.Study(inputs with { StimulusColumn = "concept" }), runs: 2);
    }

    [Fact]
    public async Task The_written_table_of_stimuli_neither_settles_twins_nor_loses_their_groups()
    {
        var inputs = InStyle("{0}_{1}");
        var unsettled = Folder.Write("unsettled.csv", (await Inspect(inputs)).Tables.Files(Folder.Path).Last().Text);
        (await Loads.Study(inputs with { Exemplars = Exemplars.Separate })).WriteTables(Folder["run"]);

        var again = await Loads.Study(inputs with { StimulusTable = Folder["run/stimuli.csv"] });

        Assert.Contains("--exemplars", await Loads.Refusal(inputs with { StimulusTable = unsettled }));
        Assert.Equal(Pairs, again.Study.Groups!);
        Assert.DoesNotContain(again.Warnings, warning => warning.Contains("stimuli.csv"));
    }

    [Fact]
    public async Task Groups_and_equal_texts_connect_stimuli()
    {
        var table = Folder.Write("stimuli.csv", "stimulus,text,group\nbarn,,farm\ncow,,Farm\ndog,cow,\ncat,NA,NA\nchisel,,NA\n");

        var loaded = await Loads.Study(Named(Words) with { StimulusTable = table });

        Assert.Equal([0, 1, 2, 0, 0, 3], loaded.Study.Groups!);
        Assert.Contains(loaded.Warnings, warning => warning.Contains("no row for 'hammer'"));
    }

    [Fact]
    public async Task Texts_that_are_twins_get_a_warning()
    {
        var table = Folder.Write("stimuli.csv", "stimulus,text\ncat,pet 1\ndog,pet 2\n");

        var loaded = await Loads.Study(Named(Words) with { StimulusTable = table });

        Assert.Contains(loaded.Warnings, warning => warning.Contains("'pet 1', 'pet 2' differ only by a number"));
    }

    [Theory]
    [InlineData("word,text\ncat,a cat\n", "line 1: the header lacks 'stimulus'")]
    [InlineData("stimulus,text\ncat,a cat\nCat,a pet\n", "line 3: 'Cat' has an earlier row")]
    [InlineData("stimulus,text\ncat,a cat, asleep\ndog,a dog\n", "line 2: 3 cells")]
    [InlineData("stimulus,text\ncat,a cat, asleep\ndog,a dog, awake\n", "line 2: 3 cells")]
    [InlineData("stimulus,text\nlion,a cat\n", "has none of the study's stimuli")]
    [InlineData("stimulus,group\nbarn,a\ncat,a\nchisel,a\ncow,a\ndog,a\nhammer,a\n", "are in one group")]
    public async Task A_faulty_table_of_stimuli_is_refused_with_the_place(string text, string expected) =>
        Assert.Contains(expected, await Loads.Refusal(Named(Words) with { StimulusTable = Folder.Write("stimuli.csv", text) }));

    private StudyInputs InStyle(string style)
    {
        var shown = Enumerable.Range(1, 2).SelectMany(run => Words.Select(word => (Word: word, Run: run))).ToList();
        return Named(
            [.. shown.Select(trial => string.Format(null, style, trial.Word, trial.Run, (char)('a' + trial.Run)))],
            [.. shown.Select(trial => Response(trial.Word, trial.Run))]);
    }

    private StudyInputs Named(string[] names, double[][]? images = null) => Inputs() with
    {
        Images = [new NamedMatrix { Name = "P1", Stimuli = names, Rows = images ?? [.. names.Select(name => Response(name))] }],
    };
}
