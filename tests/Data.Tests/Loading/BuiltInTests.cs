using System.Text.Json;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Loading;

public class BuiltInTests
{
    private static StudyInputs Mitchell => new() { Dataset = "mitchell-500", DataDirectory = Locations.InShared("data/mirror") };

    [Fact]
    public void Every_manifest_has_credit_and_caveats_and_its_embedded_files_are_intact()
    {
        var cache = DataCache.From("unused", offline: true);
        Assert.Equal(
            Directory.GetFiles(Locations.InRepository("data-manifests"), "*.json")
                .Select(Path.GetFileNameWithoutExtension)
                .Order(),
            BuiltIn.Manifests.Select(manifest => manifest.Name).Order());
        Assert.All(BuiltIn.Manifests, manifest =>
        {
            Assert.NotEmpty(manifest.Credit);
            Assert.NotEmpty(manifest.Caveats);
            Assert.All(
                manifest.Files,
                file => Assert.True(file.Url?.Scheme == "https" || cache.Inspect(file).State == FileState.Intact));
        });
    }

    [Fact]
    public async Task The_demo_needs_no_cache_and_says_that_it_is_simulated()
    {
        var loaded = await Loads.Study(new StudyInputs { WantsHandcrafted = true });
        var study = loaded.Study;
        Assert.True(study is { IsSimulated: true, IsMitchell: false, Stimuli.Count: 60, DefaultVoxels: 100 });
        Assert.Equal(["S1", "S2", "S3", "S4"], study.Participants.Select(participant => participant.Name));
        Assert.All(
            study.Participants,
            person => Assert.True(person.Presentations.Count == 4 && person.Grid!.Cells.Length == person.VoxelCount));
        Assert.All(study.Categories!.CountBy(category => category), category => Assert.Equal(5, category.Value));
        Assert.Subset(loaded.Features[0].Words.ToHashSet(), study.PlantedWords.ToHashSet());
        Assert.Equal((5000, 25), (loaded.Features[0].Words.Count, loaded.Handcrafted!.Words.Count));
        Assert.Contains("simulated", loaded.Sources[0].Caveats[0]);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public async Task A_simulated_participant_depends_on_the_seed_and_not_on_who_else_is_chosen()
    {
        static async Task<double[]> Last(int seed, params string[] names) =>
            (await Loads.Study(new StudyInputs { Seed = seed, Participants = names })).Study.Participants[^1].Images;
        var alone = await Last(7, "S3");
        Assert.Equal(alone, await Last(7, "s3", "S1"));
        Assert.NotEqual(alone, await Last(8, "S3"));
    }

    [Theory]
    [InlineData("mitchell-500", "/allData.mat")]
    [InlineData("mitchell-raw", "/data-science-P1.mat")]
    public async Task Offline_a_missing_file_is_named_with_its_address_and_its_place(string dataset, string file)
    {
        using var cache = new TempFolder();
        var message = await Loads.Refusal(new StudyInputs { Dataset = dataset, DataDirectory = cache.Path });
        Assert.Matches($@"https://\S+{file}", message);
        Assert.Contains(cache[file[1..]], message);
    }

    [Fact]
    public async Task A_cached_file_with_the_wrong_checksum_is_refused_and_kept()
    {
        using var cache = new TempFolder();
        var path = cache.Write("allData.mat", "cut off");
        Assert.Contains(
            "wrong checksum", await Loads.Refusal(new StudyInputs { Dataset = "mitchell-500", DataDirectory = cache.Path }));
        Assert.Equal("cut off", File.ReadAllText(path));
    }

    [Fact]
    public async Task Unknown_names_are_refused_with_the_known_ones()
    {
        Assert.Contains("no participant 'P1'. It has 'S1'", await Loads.Refusal(new StudyInputs { Participants = ["P1"] }));
        Assert.Contains("mitchell-500", await Loads.Refusal(new StudyInputs { Dataset = "mitchell" }));
        Assert.Contains("glove-300", await Loads.Refusal(new StudyInputs { Features = [new("glove")] }));
    }

    [Fact]
    public void A_request_survives_json()
    {
        var request = new StudyInputs
        {
            Features = [new("a.csv", "b.txt", FeatureKind.Values)],
            ReadOptions = new() { DecimalMark = ',' },
        };
        var copy = JsonSerializer.Deserialize<StudyInputs>(JsonSerializer.Serialize(request))!;
        Assert.Equal((request.Features[0], request.ReadOptions), (copy.Features[0], copy.ReadOptions));
    }

    [FactNeeding(Locations.SharedVariable, Locations.PythonVariable)]
    public async Task Mitchells_images_and_the_questions_agree_with_scipy_row_by_row()
    {
        var loaded = await Loads.Study(Mitchell with { Features = [new("questions-218")] });
        var expected = JsonSerializer.Deserialize<double[][]>(ChildProcess.Python(
            """
            import sys, json, numpy as np, scipy.io as io
            load = lambda name: io.loadmat(f'{sys.argv[1]}/{name}.mat', squeeze_me=True)
            images = load('allData')['X7'][np.argsort(open(sys.argv[2]).read().split())]
            answers = load('Intel218Data60')['Intel218Data60mean0'][np.argsort(load('wordStrings60')['words'])]
            print(json.dumps([(images - images.mean(0)).ravel().tolist(), answers.ravel().tolist()]))
            """,
            Mitchell.DataDirectory!,
            Locations.InRepository("data/allData-row-order.txt")))!;
        Assert.True(loaded.Study is { IsMitchell: true, Participants: [{ Name: "P1" }, .., { Name: "P9" }] });
        Assert.Equal(expected[0], loaded.Study.Participants[6].Images, (left, right) => Math.Abs(left - right) < 1e-12);
        Assert.Equal(expected[1], loaded.Features[0].Cells);
    }

    [FactNeeding(Locations.SharedVariable)]
    public async Task The_published_verbs_have_unit_length_except_for_cow()
    {
        var loaded = await Loads.Study(Mitchell with { Features = [new("glove-300")], WantsHandcrafted = true });
        var verbs = loaded.Handcrafted!;
        var offLength = loaded.Study.Stimuli.Zip(verbs.Cells.Chunk(25)).Where(
            noun => Math.Abs(noun.Second.Sum(x => x * x) - 1) > 0.01);
        Assert.Equal(["cow"], offLength.Select(noun => noun.First));
        Assert.Equal(BuiltIn.Table(BuiltIn.Find("open-verbs-25")!.File("table")).Columns.Order(), verbs.Words.Order());
        Assert.Equal(
            (FeatureKind.Values, FeatureKind.Values, 300), (verbs.Kind, loaded.Features[0].Kind, loaded.Features[0].Words.Count));
        Assert.Empty(loaded.Warnings);
    }
}
