using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Loading;

public sealed class UserStudyTests : IDisposable
{
    private const string Counts = "word,eat,metal,run,hold\ncat,9,0,7,2\ncow,12,1,3,0\ndog,8,0,11,1\nkey,0,6,0,9\nsaw,1,8,2,7\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_frozen_manifest_of_format_1_still_opens()
    {
        var loaded = await Loads.Study(new StudyInputs { Dataset = Sample("study.json"), WantsHandcrafted = true });
        Assert.Equal(["cat", "cow", "dog", "key", "saw"], loaded.Study.Stimuli);
        Assert.Equal(["animals", "animals", "animals", "things", "things"], loaded.Study.Categories);
        Assert.Equal([("B", 2), ("first", 3)], loaded.Study.Participants.Select(person => (person.Name, person.VoxelCount)));
        Assert.Equal([1, -1], loaded.Study.Participants[0].Image(0).ToArray());
        Assert.Equal(("counts:verbs", "open-verbs-25"), (loaded.Features[0].Name, loaded.Handcrafted!.Name));
        Assert.Equal([0, 2, 3], loaded.Features[0].Candidates);
        Assert.Equal(7, loaded.Inputs.Count);
        Assert.Equal(["The images are not real."], loaded.Sources[0].Caveats);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("""{ "formatVersion": 4, "participants": 7 }""", "Update NeuroBasis")]
    [InlineData("""{ "participants": [] }""", "\"formatVersion\": 3")]
    [InlineData("""{ "formatVersion": 1, "participants": [null] }""", "each with a \"file\"")]
    [InlineData("""{ "formatVersion": 1, "participants": "a.csv" }""", "$.participants has the wrong kind of value")]
    [InlineData("""{ "formatVersion": 2, "participants": [{ "files": [true] }] }""", "has the wrong kind of value")]
    [InlineData("""{ "formatVersion": 2, "participants": [{ "files": ["a.csv", "b.csv"] }] }""", "needs a \"name\"")]
    [InlineData("""{ "formatVersion": 2, "participants": [{ "files": "*.nii" }] }""", "Nothing matches")]
    [InlineData("{ \"formatVersion\": 1,\n \"name\": 'a' }", "line 2: this is not a valid JSON manifest")]
    [InlineData("""{ "formatVersion": 1, "participants": [{ "file": "a.csv" }, { "file": "b/A.csv" }] }""", "Two participants")]
    [InlineData("""{ "formatVersion": 1, "participants": [{ "file": "a.csv" }] }""", "does not exist")]
    [InlineData("""{ "formatVersion": 1, "a": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]] }""",
        "depth of 32")]
    public async Task A_faulty_manifest_is_refused_with_the_cause(string json, string cause) =>
        Assert.Contains(cause, await Loads.Refusal(new StudyInputs { Dataset = _folder.Write("study.json", json) }));

    [Fact]
    public async Task A_manifest_may_be_typed_loosely_and_a_misspelt_field_is_reported()
    {
        _folder.Write("images/p.csv", File.ReadAllText(Sample("first.csv")));
        var path = _folder.Write("study.json", """
            // My study
            { "FormatVersion": 1, "Participants": [{ "file": "images\\p.csv" },], "categoris": "c.csv" }
            """);
        var loaded = await Loads.Study(new StudyInputs { Dataset = path, WantsHandcrafted = true });
        Assert.Equal(("study", "open-5000", null), (loaded.Study.Name, loaded.Features[0].Name, loaded.Handcrafted));
        Assert.Contains("'categoris' (near: categories)", Assert.Single(loaded.Warnings));
    }

    [Fact]
    public async Task Tables_are_joined_by_name_whatever_the_order_case_and_spaces()
    {
        var clean = (await Loads.Study(With(Counts))).Features[0];
        var messy = (await Loads.Study(With(
            "Word,EAT,Metal ,run,hold,run,Total\n SAW,1,8,2,7,2,20\nkey,0,6,0,9,0,15\n" +
            "fish,1,1,1,1,1,5\nDog,8,0,11,1,11,31\ncow,12,1,3,0,3,19\ncat,9,0,7,2,7,25\n")))
            .Features[0];
        Assert.Equal([9, 0, 7, 2, 12], clean.Cells[..5]);
        Assert.Equal(clean.Words, messy.Words);
        Assert.Equal(clean.Cells, messy.Cells);
    }

    [Theory]
    [InlineData("9", null, "Counts")]
    [InlineData("9.0", null, "Counts")]
    [InlineData("9.5", null, "Values")]
    [InlineData("-9", null, "Values")]
    [InlineData("9.5", "Counts", "Counts")]
    public async Task The_cells_decide_the_kind_and_the_run_says_which(string cell, string? asked, string kind)
    {
        var request = With(Counts.Replace("cat,9", "cat," + cell, StringComparison.Ordinal));
        var loaded = await Loads.Study(
            request with { Features = [request.Features[0] with { Kind = asked is null ? null : FeatureKind.Counts }] });
        Assert.Equal(kind, loaded.Features[0].Kind.ToString());
        Assert.Contains($"read as {kind}", loaded.Sources[0].Description, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(loaded.Warnings);
        Assert.Contains(loaded.Readings, line => line.EndsWith($"as {kind}", StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("cat,9,0", "cat,9,", "the value of 'metal' for 'cat' is missing")]
    [InlineData("cat,9,0", "cat,9,inf", "is infinite")]
    [InlineData("metal", "eat", "two different columns named 'eat'")]
    [InlineData("cat,9", "cow,1,1,1,1\ncat,9", "2 different rows for 'cow'")]
    [InlineData("cat,9,0,7,2", "cat,,,,", "lacks 1 of the study's stimuli: 'cat'")]
    public async Task Unusable_features_are_refused_by_name(string clean, string faulty, string cause) =>
        Assert.Contains(cause, await Loads.Refusal(With(Counts.Replace(clean, faulty, StringComparison.Ordinal))));

    [Fact]
    public async Task Equal_columns_and_a_stimulus_without_counts_are_kept()
    {
        var loaded = await Loads.Study(With("word,US,us\ncat,0,0\ncow,1,1\ndog,2,2\nkey,3,3\nsaw,4,4\n"));
        Assert.Equal(["US", "us"], loaded.Features[0].Words);
        Assert.Contains(loaded.Warnings, warning => warning.Contains("only zeros for 'cat'", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_stimulus_that_the_features_lack_is_an_error_unless_it_may_be_dropped()
    {
        var request = With(Counts + "owls,1,1,1,1\n") with { Responses = [WithOwl()] };
        Assert.Matches(@"'owl' \(near: owls.*--drop-missing", await Loads.Refusal(request));
        var loaded = await Loads.Study(request with { DropMissing = true });
        Assert.Equal(["cat", "cow", "dog", "key", "saw"], loaded.Study.Stimuli);
        Assert.Equal([2, -1], loaded.Study.Participants[0].Image(0).ToArray());
        Assert.Contains("'owl'", loaded.Warnings[0]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_stimulus_that_one_participant_lacks_is_an_error_unless_it_may_be_dropped(int place)
    {
        List<string> files = [WithOwl()];
        files.Insert(place, Sample("first.csv"));
        var request = With(Counts + "owl,1,1,1,1\n") with { Responses = files };
        Assert.Matches("Participant first.*'owl'", await Loads.Refusal(request));
        Assert.Equal(["cat", "cow", "dog", "key", "saw"], (await Loads.Study(request with { DropMissing = true })).Study.Stimuli);
    }

    [Fact]
    public async Task The_features_may_choose_from_more_stimuli_than_a_study_can_have()
    {
        string[] names = ["cat", "cow", "dog", "key", "saw", .. Enumerable.Range(0, 2000).Select(number => $"image{number}")];
        var images = new NamedMatrix { Name = "P1", Stimuli = names, Rows = [.. names.Select((_, row) => new double[] { row })] };
        var request = With(Counts) with { Responses = [], Images = [images] };
        Assert.Contains("more than 2,000 distinct stimuli", await Loads.Refusal(request));
        Assert.Equal(names[..5], (await Loads.Study(request with { DropMissing = true })).Study.Stimuli);
    }

    [Fact]
    public async Task Categories_can_be_given_for_any_study()
    {
        var file = _folder.Write("kinds.csv", "word,category\ncat,pet\ndog,pet\nkey,tool\nsaw,tool\ncow,farm\n");
        var loaded = await Loads.Study(new StudyInputs { Dataset = Sample("study.json"), Categories = file });
        Assert.Equal(["pet", "farm", "pet", "tool", "tool"], loaded.Study.Categories);
    }

    [Theory]
    [InlineData("words.txt", "\uFEFF# verbs\r\nHold \r\n\r\neat\r\nrum\r\neat\r\n")]
    [InlineData("words.txt", "hold 120\neat\t99\nrum 3\n")]
    [InlineData("words.csv", "rank;Word\n1;hold\n2;eat\n3;rum\n")]
    public async Task A_vocabulary_narrows_the_candidates_and_lists_near_matches(string name, string text)
    {
        var request = With(Counts);
        var loaded = await Loads.Study(
            request with { Features = [request.Features[0] with { Vocabulary = _folder.Write(name, text) }] });
        Assert.Equal([0, 3], loaded.Features[0].Candidates);
        Assert.Equal(4, loaded.Features[0].Words.Count);
        Assert.Matches(@"1 of the 3 words .* 'rum' \(near: run\)", loaded.Warnings[^1]);
    }

    [Fact]
    public async Task The_tables_of_a_comparison_get_distinct_readable_names()
    {
        var (left, right, verbs) = (_folder.Write("old/t.csv", Counts), _folder.Write("new/t.csv", Counts), Sample("verbs.txt"));
        var loaded = await Loads.Study(
            With(Counts) with { Features = [new(left), new(right), new(null, verbs), new(null, verbs)] });
        Assert.Equal(["old/t", "new/t", "open-5000:verbs", "open-5000:verbs (2)"], loaded.Features.Select(table => table.Name));
    }

    private static string Sample(string name) => Locations.InRepository($"tests/Data.Tests/Samples/study-1/{name}");

    private string WithOwl() =>
        _folder.Write("long.csv", "stimulus,v1,v2\nkey,1,2\nsaw,0,3\ncat,4,0\ndog,5,-1\ncow,0,1\nowl,9,9\n");

    private StudyInputs With(string features) =>
        new()
        {
            Responses = [Sample("first.csv"), Sample("second.csv")],
            Features = [new(_folder.Write("features.csv", features))],
        };
}
