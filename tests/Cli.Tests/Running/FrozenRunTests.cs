using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting;

namespace NeuroBasis.Cli.Tests.Running;

/// <summary>A run on simulated data, as version 1.0.0 stored it. Every later version must open it.</summary>
public sealed class FrozenRunTests : IDisposable
{
    private readonly TempFolder _run = new();

    public FrozenRunTests()
    {
        foreach (var file in Directory.GetFiles(Locations.InRepository("tests/Cli.Tests/Samples/run-format-1")))
        {
            File.Copy(file, _run[Path.GetFileName(file)]);
        }
    }

    public void Dispose() => _run.Dispose();

    [Fact]
    public void Format_1_is_read_and_reported()
    {
        var run = StudyRunFiles.Read(_run.Path);

        Assert.Equal(480, run.Series.Sum(series => series.Pairs.Count));
        Assert.Equal(400, run.Series.Sum(series => series.Correct));
        Assert.Equal([10, 8], run.Permutations[0].Correct);
        Assert.Equal(4, run.Details.Count);
        Assert.Matches(@"CMR +0\.800 +0\.667 +0\.733 +0\.600 +0\.700", RunReports.Write(_run.Path));
    }

    [Theory]
    [InlineData("run.json", "\"formatVersion\": 1", "\"formatVersion\": 99", "has format 99")]
    [InlineData("permutations.json", "[10,8]", "[11,8]", "Damaged or missing")]
    public void A_newer_format_or_a_changed_result_is_refused(string file, string before, string after, string message)
    {
        _run.Write(file, File.ReadAllText(_run[file]).Replace(before, after, StringComparison.Ordinal));

        var error = Assert.Throws<InputException>(() => StudyRunFiles.Read(_run.Path));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }
}
