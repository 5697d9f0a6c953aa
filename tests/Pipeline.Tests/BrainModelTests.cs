using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Pipeline.Tests;

/// <summary>A run's kept model, on a simulated participant who saw 48 of 100 words three times.</summary>
public sealed class BrainModelTests : IDisposable
{
    private const int Voxels = 30;

    private static readonly string[] Words = [.. Enumerable.Range(0, 100).Select(number => $"word{Letters(number)}")];
    private static readonly string[] Training = Words[..36];
    private static readonly string[] Test = Words[36..48];
    private static readonly string[] Others = Words[48..];

    private readonly TempFolder _temp = new();
    private readonly Random _random = new(1);
    private readonly NamedMatrix _counts;
    private readonly NamedMatrix _ratings;
    private readonly Dictionary<string, double[][]> _images;

    public BrainModelTests()
    {
        _counts = Table("counts", 20, () => _random.Next(100));
        _ratings = Table("ratings", 4, _random.NextDouble);
        double[] Image(int word) =>
        [
            .. Enumerable.Range(0, Voxels).Select(voxel =>
                100 + voxel + (_counts.Rows[word][voxel % 3] / 30) + (3 * _ratings.Rows[word][voxel % 2])
                + (5 * _random.NextDouble())),
        ];
        _images = Words[..48].Index()
            .ToDictionary(word => word.Item, word => new[] { Image(word.Index), Image(word.Index), Image(word.Index) });
    }

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_model_of_the_training_stimuli_predicts_and_decodes_the_others_as_a_test_set_scores_them(int tables)
    {
        var spec = Spec(tables);
        var tested = spec with
        {
            Images = [Images([.. Training, .. Test])],
            Splitter = Splitter.Test(Test),
            RankWords = _temp.Write("others.txt", string.Join('\n', Others)),
            SavePredictions = true,
        };
        var heldOut = (await StudyRunner.RunAsync(tested, _temp["tested"])).Tables["heldout"].Head(Test.Length);
        await StudyRunner.RunAsync(spec, _temp["first"]);
        Directory.Move(_temp["first"], _temp["moved"]);
        var model = BrainModel.Open(_temp["moved"]);
        var inputs = new StudyInputs { Features = spec.Features, Images = [Images(Test)] };

        var predicted = await model.PredictAsync(Test, inputs);
        var decoding = await model.DecodeAsync(Others, inputs, top: 3, average: true);

        Assert.Equal(Test, heldOut["stimulus"].Cast<string>());
        Assert.Equal(heldOut["rank"].Cast<double>(), decoding.Ranks["rank"].Cast<int>().Select(rank => (double)rank));
        Assert.Empty(decoding.Warnings);
        using var saved = ArrayFile.OpenByExtension(_temp["tested/predictions/S.npz"]);
        Assert.Equal(predicted.Columns, saved.Read("voxels").AsStrings());
        int[] voxels = [.. predicted.Columns!.Select(name => int.Parse(name[1..], null) - 1)];
        foreach (var (row, word) in Test.Index())
        {
            var observed = Array.ConvertAll(voxels, voxel => Mean([word], voxel) - Mean(Training, voxel));
            var error = observed.Zip(predicted.Rows[row], (image, guess) => (image - guess) * (image - guess)).Sum();
            Assert.Equal(1, error / (double)heldOut["error"][row], 1e-9);
            Assert.All(
                saved.Read("predicted").AsMatrix().Row(row).Zip(predicted.Rows[row]),
                one => Assert.Equal(one.Second, one.First, 1e-5));
            Assert.All(
                saved.Read("observed").AsMatrix().Row(row).Zip(observed), one => Assert.Equal(one.Second, one.First, 1e-5));
        }
    }

    [Fact]
    public async Task The_listed_cosines_are_the_largest_with_the_predicted_images()
    {
        var model = await FitAsync(Spec(1) with { Voxels = StudySpec.AllVoxels });
        var inputs = new StudyInputs { Features = Spec(1).Features, Images = [Images([Training[0]])] };
        var predicted = await model.PredictAsync(Others, inputs);
        double[] image = [.. _images[Training[0]][0].Select((value, voxel) => value - Mean(Training, voxel))];
        var cosines = predicted.Rows.Select(row => System.Numerics.Tensors.TensorPrimitives.CosineSimilarity<double>(row, image));

        var decoding = await model.DecodeAsync(Others, inputs, top: 4);

        var expected = Others.Zip(cosines).OrderByDescending(word => word.Second).Take(4);
        Assert.Equal(3 * 4, decoding.Matches.Rows.Count);
        Assert.All(expected.Zip(decoding.Matches.Rows), line =>
        {
            Assert.Equal([$"{Training[0]} #1", line.First.First], [line.Second["image"], line.Second["word"]]);
            Assert.Equal(line.First.Second, (double)line.Second["cosine"], 1e-9);
        });
        Assert.Contains("were training stimuli", Assert.Single(decoding.Warnings));
    }

    [Fact]
    public async Task The_training_runs_normalisation_is_repeated_or_refused()
    {
        var model =
            await FitAsync(Spec(1) with { Images = [Images(Training, runs: true)], NormalizeRuns = RunNormalization.ZScore });
        Task<Decoding> Decode(NamedMatrix images) =>
            model.DecodeAsync(Others, new() { Features = Spec(1).Features, Images = [images] });

        var plain = await Decode(Images(Test, runs: true));
        var drifted = await Decode(Images(Test, runs: true, gain: 7));
        var error = await Assert.ThrowsAsync<InputException>(() => Decode(Images(Test)));

        Assert.InRange(plain.RankAccuracy!.Value, 0.6, 1);
        Assert.Equal(plain.Ranks["rank"].Cast<int>(), drifted.Ranks["rank"].Cast<int>());
        Assert.Matches("zscore, which cannot be repeated.*needs each image's run", error.Message);
    }

    [Fact]
    public async Task Images_with_other_voxels_get_an_error_that_names_both_sides()
    {
        var model = await FitAsync(Spec(1));
        var shorter = new NamedMatrix { Name = "new", Stimuli = ["a"], Rows = [_images[Test[0]][0][1..]] };

        var error = await Assert.ThrowsAsync<InputException>(
            () => model.DecodeAsync(Others, new() { Features = Spec(1).Features, Images = [shorter] }));

        Assert.Contains("fitted on 30 voxels without coordinates, but new has 29 voxels", error.Message);
    }

    [Fact]
    public async Task A_model_with_confounds_predicts_the_mean_image_for_the_mean_stimulus_and_says_what_it_is()
    {
        var looks = FeatureSource.Of(Table("looks", 2, _random.NextDouble));
        var spec = Spec(1) with { Features = [FeatureSource.Of(_ratings)], Confounds = looks };
        var model = await FitAsync(spec with { BasisSize = 2 });
        var warnings = new List<string>();

        var predicted = await model.PredictAsync(Training, new() { Features = spec.Features }, warnings.Add);

        Assert.Equal(0, predicted.Rows.Average(image => image[0]), 1e-9);
        Assert.InRange(predicted.Rows.Max(image => image[0]), 0.3, 3);
        Assert.Contains("as if those confounds were average", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("weights.npy", "<f8", "<f4", "weights.npy is missing or damaged")]
    [InlineData("model.json", "\"formatVersion\": 3", "\"formatVersion\": 4", "has format 4")]
    [InlineData("model.json", "\"count\": 20", "\"count\": 19", "model.json is damaged")]
    [InlineData("model.json", "\"normalization\": \"none\"", "\"normalization\": \"other\"", "model.json is damaged")]
    [InlineData("model.json", "\"support\"", "", "model.json is damaged")]
    public async Task A_damaged_or_newer_model_is_refused(string file, string before, string after, string message)
    {
        await FitAsync(Spec(1));
        var path = _temp[$"run/models/S/{file}"];
        var latin = System.Text.Encoding.Latin1;
        File.WriteAllBytes(
            path, latin.GetBytes(latin.GetString(File.ReadAllBytes(path)).Replace(before, after, StringComparison.Ordinal)));

        Assert.Contains(message, Assert.Throws<InputException>(() => BrainModel.Open(_temp["run"], "s")).Message);
    }

    private static string Letters(int number) => $"{(char)('a' + (number / 26))}{(char)('a' + (number % 26))}";

    private static NamedMatrix Table(string name, int columns, Func<double> cell) => new()
    {
        Name = name,
        Stimuli = Words,
        Rows = [.. Words.Select(_ => Enumerable.Range(0, columns).Select(_ => cell()).ToArray())],
    };

    private double Mean(string[] words, int voxel) => words.SelectMany(word => _images[word]).Average(image => image[voxel]);

    private NamedMatrix Images(string[] words, bool runs = false, double gain = 1) => new()
    {
        Name = "S",
        Stimuli = [.. words.SelectMany(word => Enumerable.Repeat(word, 3))],
        Rows = [.. words.SelectMany(word => _images[word]).Select(image => Array.ConvertAll(image, value => gain * value))],
        Runs = runs ? [.. words.SelectMany(_ => "abc".Select(run => $"{run}"))] : null,
    };

    private StudySpec Spec(int tables) => new()
    {
        Protocol = Protocol.Discover,
        Images = [Images(Training)],
        Features = [.. new[] { _counts, _ratings }.Take(tables).Select(FeatureSource.Of)],
        Methods = [Method.Cmr],
        Splitter = Splitter.KFold(3),
        BasisSize = 5,
        Voxels = 20,
    };

    private async Task<BrainModel> FitAsync(StudySpec spec)
    {
        await StudyRunner.RunAsync(spec, _temp["run"]);
        return BrainModel.Open(_temp["run"]);
    }
}
