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

    [Fact]
    public void Format_2_gives_the_tables_that_were_stored_with_it()
    {
        var results = RunResults.Open(Copy("run-format-2"));

        ResultTableFiles.Write(_run["again"], StudyRunFiles.Read(_run.Path));

        Assert.Equal(6, results.Tables.Count);
        Assert.All(results.Tables.Keys, name =>
            Assert.Equal(File.ReadAllText(_run[$"{name}.csv"]), File.ReadAllText(_run[$"again/{name}.csv"])));
        Assert.Contains(File.ReadLines(_run["basis.txt"]).First(), RunReports.Write(_run.Path), StringComparison.Ordinal);
    }

    [Fact]
    public void A_simulation_of_format_2_is_reported() =>
        Assert.Contains("Table 3", RunReports.Write(Copy("simulation-2")), StringComparison.Ordinal);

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
