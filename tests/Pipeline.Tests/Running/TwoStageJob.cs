using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Tests.Running;

/// <summary>Squares, then rounds that need all squares and, like permutations, keep only a summary of their own phase.</summary>
internal sealed class TwoStageJob(string seed = "1", string checksum = "abc") : IJob
{
    public const int Squares = 40;
    public const int Rounds = 5;
    public const int AllFits = Squares + (Rounds * 4);

    private int _fits;

    public int Fits => _fits;

    /// <summary>The fit that fails, counted from 1.</summary>
    public int FailAt { get; init; }

    public RunManifest Manifest { get; } =
        new("test", new Dictionary<string, string> { ["seed"] = seed }, [new InputFile("responses", "P1.csv", checksum)]);

    public int Stages => 2;

    public async Task ComputeAsync(IWorkspace work, int stage, Shard shard, CancellationToken cancellation)
    {
        if (stage == 1)
        {
            await work.RunAsync(Phase("squares", Squares, item => item * item), shard, cancellation);
            return;
        }

        var total = Read(work, "squares", Squares).Sum();
        foreach (var round in Enumerable.Range(0, Rounds).Where(round => shard.Owns(round) && work.Find("rounds", round) is null))
        {
            await work.RunAsync(Phase($"round-{round}", 4, item => total + (round * item)), Shard.Whole, cancellation);
            work.Put("rounds", round, BitConverter.GetBytes(Read(work, $"round-{round}", 4).Sum()));
            work.Discard($"round-{round}");
        }
    }

    public Task<RunManifest> FinishAsync(IWorkspace work, string folder, CancellationToken cancellation)
    {
        AtomicFile.WriteText(Path.Combine(folder, "squares.txt"), string.Join(' ', Read(work, "squares", Squares)));
        AtomicFile.WriteText(Path.Combine(folder, "inner", "rounds.txt"), string.Join(' ', Read(work, "rounds", Rounds)));
        return Task.FromResult(Manifest with { Warnings = ["late"], Failure = "not certified" });
    }

    private static IEnumerable<int> Read(IWorkspace work, string phase, int count) =>
        Enumerable.Range(0, count).Select(item => BitConverter.ToInt32(work.Find(phase, item)));

    private Phase<int, int> Phase(string name, int count, Func<int, int> compute) => new(
        name,
        name,
        count,
        item => item,
        (item, _) => Interlocked.Increment(ref _fits) == FailAt ? throw new IOException("Failed on purpose.") : compute(item),
        BitConverter.GetBytes);
}
