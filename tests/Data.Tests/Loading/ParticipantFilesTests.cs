using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Loading;

/// <summary>Which files are whose, and which names belong to their images.</summary>
public sealed class ParticipantFilesTests : IDisposable
{
    private static readonly string[] Words = ["ant", "bee", "cat", "dog", "eel", "fox"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ann.csv bo.nii.gz", "ann:1 bo:1")]
    [InlineData("sub-01_task-a_betas.nii sub-02_task-a_betas.nii", "sub-01_task-a_betas:1 sub-02_task-a_betas:1")]
    [InlineData("sub-02_run-1.nii sub-01_run-1.nii sub-02_run-2.nii", "sub-02:2 sub-01:1")]
    [InlineData("sub-01/a.nii sub-01/func/b.nii sub-02/a.nii", "sub-01:2 sub-02:1")]
    [InlineData("sub-study/ann.csv sub-study/bo.csv", "ann:1 bo:1")]
    [InlineData("ann/betas.nii bo/betas.nii", "ann:1 bo:1")]
    [InlineData("ann/beta_0001.nii ann/beta_0002.nii bo/beta_0001.nii", "ann:2 bo:1")]
    [InlineData("ann_run1.feat/stats/cope1.nii.gz ann_run2.feat/stats/cope1.nii.gz", "ann:2")]
    [InlineData("lh.ann.func.gii rh.ann.func.gii bo.L.func.gii bo.R.func.gii", "ann:2 bo:2")]
    public void Files_are_grouped_into_participants(string paths, string expected) =>
        Assert.Equal(expected, string.Join(' ', Group(paths, Assert.Fail).Select(group => $"{group.Name}:{group.Files.Count}")));

    [Fact]
    public void Files_that_only_look_like_runs_stay_apart_with_a_warning()
    {
        var warnings = new List<string>();

        Assert.Equal(2, Group("ann_run1.nii ann_run2.nii", warnings.Add).Count);
        Assert.Contains("look like runs of one person", Assert.Single(warnings));
    }

    [Fact]
    public async Task A_subjects_label_chooses_its_file_and_the_inputs_keep_their_order()
    {
        var inputs = Inputs(Series("sub-01_task-a_betas"), Series("sub-02_task-a_betas"), Series("sub-03_task-a_betas"));

        var loaded = await Loads.Study(inputs with { Participants = ["03", "sub-01"] });

        string[] first = ["sub-01_task-a_betas.nii", "sub-01_task-a_betas.txt"];
        string[] third = ["sub-03_task-a_betas.nii", "sub-03_task-a_betas.txt"];
        Assert.Equal(["sub-01_task-a_betas", "sub-03_task-a_betas"], loaded.Study.Participants.Select(person => person.Name));
        Assert.Equal([.. first, "features.csv", .. third], loaded.Inputs.Select(input => input.Name));
        loaded = await Loads.Study(inputs with { Participants = ["03", "sub-01"], DropMissing = true });
        Assert.Equal([.. first, .. third, "features.csv"], loaded.Inputs.Select(input => input.Name));
    }

    [Theory]
    [InlineData("labels chunks", "{0} 1")]
    [InlineData("trial_type,stim_file", "kind{1},img/{0}.jpg")]
    [InlineData("trial_type,stim_file", "{0},img/photo{1}.jpg")]
    [InlineData("onset,stimulus", "0,images\\{0}.png")]
    [InlineData("onset,stim_file", "0,{0}/{1}.jpg")]
    [InlineData("trial_type,word", "read,{0}\nresponse,{0}")]
    [InlineData("onset,word", "0,{0}\n1,judge")]
    public async Task The_names_are_found_in_tables_as_people_write_them(string header, string row)
    {
        var rows = Words.Select((word, index) => string.Format(null, row, word, index));
        var inputs = Inputs(Series("P1"));

        var loaded = await Loads.Study(
            inputs with { StimulusNames = [_folder.Write("trials.txt", string.Join('\n', rows.Prepend(header)))] });

        Assert.Equal((await Loads.Study(inputs)).Study.Participants[0].Images, loaded.Study.Participants[0].Images);
    }

    [Theory]
    [InlineData("s{0}")]
    [InlineData("{0}")]
    public async Task A_table_is_joined_on_the_column_of_names_that_the_features_have(string id)
    {
        string[] ids = [.. Words.Select((_, row) => string.Format(null, id, row + 1))];
        string Table(string name, string header, Func<int, string> row) =>
            _folder.Write(name, string.Join('\n', Enumerable.Range(0, Words.Length).Select(row).Prepend(header)));
        var inputs = Inputs(Table("y.csv", "id,word,v1,v2", row => $"{ids[row]},{Words[row]},{row % 4}.5,{row % 3}.25"));
        var byId = inputs with { Features = [new(Table("ids.csv", "id,a,b", row => $"{ids[row]},{row}.5,{row % 2}.5"))] };
        var byNeither = inputs with { Features = [new(Table("others.csv", "id,a,b", row => $"x{row},{row}.5,{row % 2}.5"))] };

        var (worded, numbered) = ((await Loads.Study(inputs)).Study, (await Loads.Study(byId)).Study);

        Assert.Equal([.. Words, .. ids], worded.Stimuli.Concat(numbered.Stimuli));
        Assert.Equal(worded.Participants[0].Images, numbered.Participants[0].Images);
        Assert.Contains("column 'word' of y.csv; --stimulus-column", await Loads.Refusal(byNeither));
    }

    [Fact]
    public async Task Rows_that_cannot_be_told_from_stimuli_need_the_option()
    {
        var events = _folder.Write("events.csv", "onset,word\n0,start\n" + string.Concat(Words.Select(word => $"1,{word}\n")));
        var inputs = Inputs(Series("P1")) with { StimulusNames = [events] };

        Assert.Matches("has 6 volumes, but .* names 7 stimuli.*--ignore-events", await Loads.Refusal(inputs));
        Assert.Equal(Words, (await Loads.Study(inputs with { IgnoreEvents = ["Start"] })).Study.Stimuli);
    }

    [Fact]
    public async Task An_error_about_the_stimuli_says_which_column_was_taken()
    {
        var events = _folder.Write("events.csv", "trial_type,0\n" + string.Concat(Words.Select(word => $"Words,{word}\n")));

        Assert.Matches(
            "column 'trial_type' of events.csv; --stimulus-column",
            await Loads.Refusal(Inputs(Series("P1")) with { StimulusNames = [events] }));
    }

    [Fact]
    public async Task Names_files_in_another_order_than_their_runs_are_refused()
    {
        var inputs = Inputs(Series("sub-01_run-2"), Series("sub-01_run-10"));
        string[] names = [_folder["sub-01_run-10.txt"], _folder["sub-01_run-2.txt"]];

        Assert.Matches("pairs .*run-2.nii with .*run-10.txt", await Loads.Refusal(inputs with { StimulusNames = names }));
        var loaded = await Loads.Study(inputs with { Responses = [_folder.Path], StimulusNames = [_folder["*.txt"]] });
        Assert.Equal(2, Assert.Single(loaded.Study.Participants).Presentations.Count);
    }

    [Fact]
    public async Task A_matrix_in_memory_can_give_its_runs()
    {
        var images = new NamedMatrix
        {
            Name = "P1",
            Stimuli = Words,
            Rows = [.. Words.Select((_, row) => new double[] { row })],
            Runs = ["a", "a", "a", "b", "b", "b"],
        };

        var loaded = await Loads.Study(Inputs() with { Images = [images], NormalizeRuns = RunNormalization.Center });

        Assert.Equal([-1, 0, 1, -1, 0, 1], loaded.Study.Participants[0].Images);
        Assert.Equal([0, 0, 0, 1, 1, 1], loaded.Study.RunBlocks!);
    }

    [Fact]
    public async Task Stimuli_that_are_nested_in_runs_become_the_studys_blocks()
    {
        var runs =
            _folder.Write("runs.csv", "word,run\n" + string.Concat(Words.Select((word, index) => $"{word},{index % 2}\n")));

        var loaded = await Loads.Study(Inputs(Series("P1"), Series("P2")) with { StimulusNames = [runs] });

        Assert.Equal([0, 1, 0, 1, 0, 1], loaded.Study.RunBlocks!);
    }

    [Fact]
    public async Task The_frozen_manifest_of_format_2_lists_files_and_patterns()
    {
        var loaded = await Loads.Study(
            new StudyInputs { Dataset = Locations.InRepository("tests/Data.Tests/Samples/study-2/study.json") });

        Assert.Equal(["listed", "sub-01"], loaded.Study.Participants.Select(person => person.Name));
        Assert.All(loaded.Study.Participants, person => Assert.Equal(["b"], person.VoxelNames));
        Assert.Equal([4, 2, 0, -2, -4], loaded.Study.Participants[0].Presentations[0]);
        Assert.Equal([-2, -1, 0, 1, 2], loaded.Study.Participants[1].Presentations[0]);
    }

    private List<FileGroup> Group(string paths, Action<string> warn) =>
        FileGroups.Of(paths.Split(' ').Select(path => new FoundFile(_folder[path], Folder: null)), warn);

    private StudyInputs Inputs(params string[] responses) => new()
    {
        Responses = responses,
        Features = [new(_folder.Write("features.csv", "word,a,b\nant,0,0\nbee,1,1\ncat,2,0\ndog,3,1\neel,4,0\nfox,5,1\n"))],
    };

    private string Series(string stem)
    {
        var grid = new VoxelGrid([2, 1, 1], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1], [0, 1]);
        NiftiWriter.Write(_folder[$"{stem}.nii"], grid, [.. Enumerable.Range(0, 12).Select(value => (double)value * value)]);
        _folder.Write($"{stem}.txt", string.Join('\n', Words));
        return _folder[$"{stem}.nii"];
    }
}
