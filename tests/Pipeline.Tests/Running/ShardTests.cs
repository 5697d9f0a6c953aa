using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Tests.Running;

public sealed class ShardTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly List<TwoStageJob> _jobs = [];

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(7)]
    public async Task Two_sharded_stages_equal_one_process_and_fit_everything_once(int count)
    {
        var first = await ShardsAsync("first", count);
        await RunAsync(new RunSettings(_temp["merged"]) { Sources = ShardSet.Check(first).Folders, StopAfterStage = 1 });
        var second = await ShardsAsync("second", count, from: _temp["merged"]);
        await RunAsync(new RunSettings(_temp["final"]) { Sources = ShardSet.Check(second).Folders });

        Assert.Equal(TwoStageJob.AllFits, _jobs.Sum(job => job.Fits));
        Assert.Equal(0, _jobs[^1].Fits);
        await RunAsync(new RunSettings(_temp["single"]));
        Assert.Equal(FolderContent.Of(_temp["single"]), FolderContent.Of(_temp["final"]));
    }

    [Fact]
    public async Task A_merge_computes_what_is_damaged_and_leaves_its_shards_alone()
    {
        var shards = await ShardsAsync("first", 2);
        File.WriteAllText(Directory.GetFiles(Path.Combine(shards[1], "parts", "squares"))[0], "damaged");
        var before = FolderContent.Of(_temp["first"]);

        await RunAsync(new RunSettings(_temp["merged"]) { Sources = shards });

        await RunAsync(new RunSettings(_temp["single"]));
        Assert.Equal(FolderContent.Of(_temp["single"]), FolderContent.Of(_temp["merged"]));
        Assert.Equal(before, FolderContent.Of(_temp["first"]));
    }

    [Fact]
    public async Task One_message_names_everything_that_is_wrong_with_a_set()
    {
        var shards = await ShardsAsync("first", 4);
        await RunAsync(new RunSettings(_temp["other-seed"]) { Shard = new Shard(2, 4) }, new TwoStageJob(seed: "9"));
        await RunAsync(new RunSettings(_temp["other-count"]) { Shard = new Shard(2, 5) });
        await RunAsync(new RunSettings(_temp["whole"]));
        await Assert.ThrowsAsync<IOException>(() =>
            RunAsync(new RunSettings(_temp["broken"]) { Shard = new Shard(4, 4) }, new TwoStageJob { FailAt = 3 }));
        string[] others = ["other-seed", "other-count", "whole", "broken", "nowhere"];

        var error = Assert.Throws<InputException>(() =>
            ShardSet.Check([.. others.Select(name => _temp[name]), shards[0], shards[2], shards[2]]));

        string[] expected =
        [
            "whole is not a shard", "There is no folder", "--seed is 9 there, not 1",
            "other-count is foreign: it holds shard 2/5", "Shard 2/4 is missing",
            "Shard 3/4 is repeated", "broken is not finished",
        ];
        Assert.Collection(
            error.Message.Split('\n').Skip(1),
            [.. expected.Select(text => (Action<string>)(line => Assert.Contains(text, line, StringComparison.Ordinal)))]);
    }

    [Fact]
    public async Task A_later_stage_cannot_start_from_one_shard()
    {
        var shards = await ShardsAsync("first", 2);

        var error = Assert.Throws<InputException>(() => ShardSet.StageAfter(shards[0], new TwoStageJob()));

        Assert.Contains("holds no merged stage", error.Message, StringComparison.Ordinal);
    }

    private async Task<string[]> ShardsAsync(string name, int count, string? from = null)
    {
        var folders = Enumerable.Range(1, count).Select(index => _temp[$"{name}/{index}"]).ToArray();
        foreach (var (index, folder) in folders.Index())
        {
            await RunAsync(new RunSettings(folder)
            {
                Shard = new Shard(index + 1, count),
                StopAfterStage = from is null ? 1 : ShardSet.StageAfter(from, new TwoStageJob()),
                Sources = from is null ? [] : [from],
            });
        }

        return folders;
    }

    private Task<FinishedRun?> RunAsync(RunSettings settings, TwoStageJob? job = null)
    {
        _jobs.Add(job ?? new TwoStageJob());
        return new JobRunner(_jobs[^1], settings).RunAsync(default);
    }
}
