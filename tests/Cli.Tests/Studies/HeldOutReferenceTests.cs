using System.Globalization;
using NeuroBasis.Data.Loading;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Cli.Tests.Studies;

/// <summary>One test set of the real data, against the words, errors and ranks of an independent program.</summary>
public sealed class HeldOutReferenceTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [TheoryNeeding(Locations.DataVariable)]
    [InlineData("plain")]
    [InlineData("confounds")]
    [InlineData("joined")]
    public async Task Words_errors_and_ranks_match_the_reference(string run)
    {
        var reference = Rows(Locations.InRepository("tests/Reference/heldout.csv")).FindAll(row => row["run"] == run);
        var spec = new StudySpec
        {
            Protocol = Protocol.Discover,
            Dataset = "mitchell-500",
            Splitter = Splitter.Test(reference.Select(row => row["stimulus"])),
            Rank = run == "plain",
            Confounds = run == "confounds" ? new FeatureSource("pictures-11") : null,
            Features = run == "joined" ? [new("similarity"), new("pictures-11")] : [],
            WordModel = new MiniLm(),
            DataDirectory = Locations.RealData,
            Offline = true,
        };

        await StudyRunner.RunAsync(spec, _temp.Path);

        var ours = Rows(_temp["heldout.csv"]).ToLookup(Key);
        Assert.Equal(3 * 9 * 12, reference.Count);
        Assert.All(reference, row =>
        {
            Assert.Equal(1, Number(ours[Key(row)].Single()["error"]) / Number(row["error"]), 1e-5);
            Assert.Equal(1, Number(ours[Key(row)].Single()["baseline"]) / Number(row["baseline"]), 1e-5);
            Assert.Equal(row["rank"], ours[Key(row)].Single().GetValueOrDefault("rank", ""));
        });
        var series = StudyRunFiles.Read(_temp.Path).Series;
        Assert.All(reference.Where(row => row["basis"].Length > 0), row => Assert.Equal(
            row["basis"].Split('|').Order(StringComparer.Ordinal),
            series.First(one => one.Key.Protocol == row["protocol"] && one.Key.Method == row["method"]).Pairs[0].Basis));
    }

    private static string Key(Dictionary<string, string> row) =>
        $"{row["protocol"]} {row["participant"]} {row["method"]} {row["stimulus"]}";

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string path)
    {
        var lines = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
