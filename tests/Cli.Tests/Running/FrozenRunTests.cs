using NeuroBasis.Cli.Tests.Models;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting;

namespace NeuroBasis.Cli.Tests.Running;

/// <summary>Runs on simulated data, as each format stored them. Every later version must open them.</summary>
public sealed class FrozenRunTests : IDisposable
{
    private readonly TempFolder _run = new();

    public void Dispose() => _run.Dispose();

    [Fact]
    public void Format_1_is_read_and_reported()
    {
        var run = StudyRunFiles.Read(Copy("run-format-1"));

        Assert.Equal(480, run.Series.Sum(series => series.Pairs.Count));
        Assert.Equal(400, run.Series.Sum(series => series.Correct));
        Assert.Equal([10, 8], run.Permutations[0].Correct);
        Assert.Equal(4, run.Details.Count);
        Assert.Matches(@"CMR +0\.800 +0\.667 +0\.733 +0\.600 +0\.700", RunReports.Write(_run.Path));
    }

    [Fact]
    public void Shards_of_format_1_merge_into_the_results_of_that_release()
    {
        Copy("shards-format-1");

        var merged = Tool.RunIn(_run.Path, "merge", "shard1", "shard2", "--out", "merged").Succeeded();

        Assert.Contains("NeuroBasis 1.0.0", merged.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("damaged", merged.Error, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(_run["table8.csv"]), File.ReadAllText(_run["merged/table8.csv"]));
    }

    [Fact]
    public void Shards_of_format_2_merge_into_the_results_of_that_release_and_say_what_they_lack()
    {
        Copy("shards-format-2");
        var inputs = Locations.InRepository("tests/Cli.Tests/Samples/shards-format-1");
        foreach (var input in Directory.GetFiles(inputs, "simulated-*"))
        {
            File.Copy(input, _run[Path.GetFileName(input)]);
        }

        var merged = Tool.RunIn(_run.Path, "merge", "shard1", "shard2", "--out", "merged").Succeeded();

        Assert.Contains("did not store R²", merged.Error, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(_run["discover.csv"]), File.ReadAllText(_run["merged/discover.csv"]));
    }

    [Theory]
    [InlineData("run-format-2", 6)]
    [InlineData("run-format-3", 9)]
    [InlineData("run-format-4", 9)]
    public void A_discovery_gives_the_tables_that_were_stored_with_it(string sample, int tables)
    {
        var results = RunResults.Open(Copy(sample));

        ResultTableFiles.Write(_run["again"], StudyRunFiles.Read(_run.Path));

        Assert.Equal(tables, results.Tables.Count);
        Assert.All(results.Tables.Keys, name =>
            Assert.Equal(File.ReadAllText(_run[$"{name}.csv"]), File.ReadAllText(_run[$"again/{name}.csv"])));
        Assert.Contains(File.ReadLines(_run["basis.txt"]).First(), RunReports.Write(_run.Path), StringComparison.Ordinal);
    }

    [Fact]
    public void The_binary_values_of_format_4_are_those_that_format_3_lists_for_the_same_run()
    {
        var listed = StudyRunFiles.Read(Locations.InRepository("tests/Cli.Tests/Samples/run-format-3")).Details;

        var binary = StudyRunFiles.Read(Copy("run-format-4")).Details;

        Assert.Equal(2, binary.Count);
        Assert.Equal(listed.SelectMany(detail => detail.Voxels), binary.SelectMany(detail => detail.Voxels));
        Assert.Equal(listed.SelectMany(detail => detail.Quality), binary.SelectMany(detail => detail.Quality));
    }

    [Fact]
    public void A_model_of_format_3_predicts_without_the_inputs_of_its_run()
    {
        Copy("run-format-3");
        _run.Write("new.csv", "stimulus,word1,word2,word3,word4,word5,word6\nnew,73,8,16,22,17,72\n");

        var result = Tool.RunIn(_run.Path, "predict", "--model", ".", "--participant", "simulated-P1", "--features", "new.csv");

        // NumPy gives these values from the stored weights.
        double[] expected = [2.14313889, -0.73996767, 0.4633498, 0.43228993];
        Assert.Equal(expected, Csv.Rows(result.Succeeded().Output)["new"], (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [InlineData("simulation-2")]
    [InlineData("simulation-3")]
    [InlineData("simulation-4")]
    public void A_simulation_is_reported(string sample) =>
        Assert.Contains("Table 3", RunReports.Write(Copy(sample)), StringComparison.Ordinal);

    [Theory]
    [InlineData("run.json", "\"formatVersion\": 1", "\"formatVersion\": 99", "has format 99")]
    [InlineData("permutations.json", "[10,8]", "[11,8]", "Damaged or missing")]
    public void A_newer_format_or_a_changed_result_is_refused(string file, string before, string after, string message)
    {
        Copy("run-format-1");
        _run.Write(file, File.ReadAllText(_run[file]).Replace(before, after, StringComparison.Ordinal));

        var error = Assert.Throws<InputException>(() => StudyRunFiles.Read(_run.Path));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    private string Copy(string sample)
    {
        var source = Locations.InRepository($"tests/Cli.Tests/Samples/{sample}");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = _run[Path.GetRelativePath(source, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }

        return _run.Path;
    }
}
