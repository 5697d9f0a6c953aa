using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Tests.Running;

public sealed class JobRunnerTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task A_finished_run_holds_its_results_and_nothing_else()
    {
        var run = await RunAsync(new TwoStageJob(), "run");

        Assert.Equal(("report", "not certified"), (run!.Text, run.Manifest.Failure));
        Assert.Equal(["late"], run.Manifest.Warnings);
        Assert.Equal(
            ["checksums.sha256", "inner", "run.json", "squares.txt"],
            Directory.GetFileSystemEntries(_temp["run"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(25)]
    [InlineData(43)]
    [InlineData(TwoStageJob.AllFits)]
    public async Task A_failed_run_continues_to_the_same_files(int failAt)
    {
        await Assert.ThrowsAsync<IOException>(() => RunAsync(new TwoStageJob { FailAt = failAt }, "run"));
        _temp.Write($"run/inner/rounds.txt.{Guid.NewGuid():N}.tmp", "left by a kill");
        var resumed = new TwoStageJob();

        await RunAsync(resumed, "run");

        var left = TwoStageJob.AllFits - failAt + 1;
        Assert.InRange(resumed.Fits, left, left + 2);
        await AssertEqualsUnbrokenAsync("run");
    }

    [Fact]
    public async Task A_damaged_part_is_computed_again()
    {
        await Assert.ThrowsAsync<IOException>(() => RunAsync(new TwoStageJob { FailAt = 45 }, "run"));
        File.AppendAllText(Directory.GetFiles(_temp["run/parts/squares"])[0], "!");

        await RunAsync(new TwoStageJob(), "run");

        Assert.Contains("is damaged", Assert.Single(_warnings), StringComparison.Ordinal);
        await AssertEqualsUnbrokenAsync("run");
    }

    [Fact]
    public async Task Repeating_a_finished_run_fits_nothing()
    {
        await RunAsync(new TwoStageJob(), "run");
        var again = new TwoStageJob();

        var run = await RunAsync(again, "run");

        Assert.Equal((0, "report", "not certified"), (again.Fits, run!.Text, run.Manifest.Failure));
    }

    [Theory]
    [InlineData("squares.txt")]
    [InlineData("checksums.sha256")]
    public async Task A_finished_run_with_a_damaged_file_is_computed_again(string file)
    {
        await RunAsync(new TwoStageJob(), "run");
        _temp.Write("run/" + file, "1 2");

        await RunAsync(new TwoStageJob(), "run");

        Assert.Contains(file, Assert.Single(_warnings), StringComparison.Ordinal);
        await AssertEqualsUnbrokenAsync("run");
    }

    [Theory]
    [InlineData("2", "abc", "--seed is 1 there, not 2")]
    [InlineData("1", "abd", "the content of P1.csv (responses) differs")]
    public async Task Changed_settings_or_inputs_are_refused_by_name(string seed, string checksum, string difference)
    {
        await Assert.ThrowsAsync<IOException>(() => RunAsync(new TwoStageJob { FailAt = 30 }, "run"));

        await AssertRefusedAsync(new TwoStageJob(seed, checksum), difference);
    }

    [Theory]
    [InlineData("notes.txt", "mine", "already holds files, such as notes.txt")]
    [InlineData("run.json", "{\"name\": \"another program's\"}", "NeuroBasis did not write it")]
    [InlineData("run.json", "[1, 2", "is damaged")]
    [InlineData("run.json", "null", "is damaged")]
    [InlineData("run.json", "{\"formatVersion\": 99}", "Use a newer version")]
    public async Task A_folder_of_other_files_is_left_alone(string file, string content, string message)
    {
        _temp.Write("run/" + file, content);

        await AssertRefusedAsync(new TwoStageJob(), message);
    }

    [Fact]
    public async Task A_shards_folder_is_not_taken_for_the_whole_run()
    {
        await new JobRunner(new TwoStageJob(), new RunSettings(_temp["run"]) { Shard = new Shard(1, 2) }).RunAsync(default);

        await AssertRefusedAsync(new TwoStageJob(), "holds shard 1/2, not the whole run");
    }

    [Fact]
    public async Task A_locked_folder_is_refused_until_it_is_free()
    {
        using (RunLock.Take(_temp.Path))
        {
            var error = await Assert.ThrowsAsync<InputException>(() => RunAsync(new TwoStageJob(), ""));
            Assert.Contains("Another process", error.Message, StringComparison.Ordinal);
        }

        Assert.NotNull(await RunAsync(new TwoStageJob(), ""));
    }

    private Task<FinishedRun?> RunAsync(IJob job, string folder) =>
        new JobRunner(job, new RunSettings(_temp[folder]) { Threads = 1, Warn = _warnings.Add, WriteReports = _ => "report" })
            .RunAsync(default);

    private async Task AssertEqualsUnbrokenAsync(string folder)
    {
        await RunAsync(new TwoStageJob(), "unbroken");
        Assert.Equal(FolderContent.Of(_temp["unbroken"]), FolderContent.Of(_temp[folder]));
    }

    private async Task AssertRefusedAsync(TwoStageJob job, string message)
    {
        var before = FolderContent.Of(_temp["run"]);

        var error = await Assert.ThrowsAsync<InputException>(() => RunAsync(job, "run"));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal(before, FolderContent.Of(_temp["run"]));
    }
}
