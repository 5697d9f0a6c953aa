using NeuroBasis.Data;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Tests;

/// <summary>Each concept has a random pattern, which its three exemplars share. So there is no meaning to find.</summary>
public sealed class TwinTests : IDisposable
{
    private const string Alphabet = "abcdefghijklmnopqrstuvwxyz";

    private const int Concepts = 24;

    private readonly TempFolder _temp = new();

    public static TheoryData<string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach (var style in new[] { "{0}_{1}", "{0}{1}", "{0}_0{1}s", "{0}-{1}.jpg" })
            {
                Array.ForEach(["leave-two-out", "4-fold", "category", "test"], splitter => cases.Add(style, splitter));
            }

            return cases;
        }
    }

    public void Dispose() => _temp.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Exemplars_get_an_error_or_chance(string style, string splitter)
    {
        var error = await Assert.ThrowsAsync<InputException>(() => AccuracyAsync(style, splitter, null, seed: 0));

        var accuracies = new List<double>();
        for (var seed = 1; seed <= 6; seed++)
        {
            accuracies.Add(await AccuracyAsync(style, splitter, Exemplars.Separate, seed));
        }

        Assert.Contains("Exemplars", error.Message);
        Assert.InRange(accuracies.Average(), 0.35, 0.65);
    }

    [Fact]
    public async Task Without_their_groups_the_exemplars_would_leak() =>
        Assert.InRange(await AccuracyAsync("{0} {2}", "4-fold", null, seed: 1), 0.9, 1);

    private static string Concept(int number) => $"{(char)('a' + number)}thing";

    private async Task<double> AccuracyAsync(string style, string splitter, Exemplars? exemplars, int seed)
    {
        var random = new Random(seed);
        string[] adjectives = ["red", "green", "blue"];
        var names = new List<string>();
        var images = new List<double[]>();
        var categories = new List<string> { "stimulus,category" };
        for (var concept = 0; concept < Concepts; concept++)
        {
            double[] pattern = [.. Enumerable.Range(0, 40).Select(_ => random.NextDouble())];
            foreach (var (place, adjective) in adjectives.Index())
            {
                names.Add(string.Format(null, style, Concept(concept), place + 1, adjective));
                images.Add(Array.ConvertAll(pattern, value => value + (random.NextDouble() / 4)));
                categories.Add($"{names[^1]},kind{concept % 6}");
            }
        }

        var spec = new StudySpec
        {
            Images = [new NamedMatrix { Name = "S", Stimuli = names, Rows = images }],
            Features = [new("similarity", _temp.Write("words.txt", string.Join('\n', Alphabet.Select(one => $"{one}word"))))],
            WordModel = new FirstLetterModel(),
            DataDirectory = _temp["cache"],
            Categories = _temp.Write("categories.csv", string.Join('\n', categories)),
            Exemplars = exemplars,
            Methods = [Method.Ridge],

            // The test set names one exemplar each of half the concepts.
            Splitter = splitter == "test" ? Splitter.Test(names.Where((_, row) => row % 6 == 0)) : Splitter.Named(splitter),
        };
        return (double)(await StudyRunner.RunAsync(spec, _temp[$"run-{seed}"])).Table7!["mean"][0];
    }

    /// <summary>
    /// Gives a text a random vector by its first letter, so that exemplars look alike and concepts are unrelated.
    /// </summary>
    private sealed class FirstLetterModel : IWordModel
    {
        public string Name => "first-letter";

        public IReadOnlyList<float[]> Embed(
            IReadOnlyList<string> texts, IProgress<ProgressUpdate> progress, CancellationToken cancellation) =>
            [.. texts.Select(text => new Random(text[0]))
                .Select(random => new float[30].Select(_ => random.NextSingle() - 0.5f).ToArray())];
    }
}
