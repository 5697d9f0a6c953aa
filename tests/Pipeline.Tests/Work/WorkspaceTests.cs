using System.Collections.Concurrent;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Tests.Work;

public sealed class WorkspaceTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly PartStore _store = PartStore.InMemory();

    public void Dispose() => _store.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Every_item_is_stored_by_a_fixed_set_of_threads(int threads)
    {
        var seen = new ConcurrentDictionary<int, bool>();
        using var work = new Workspace(_store, threads);

        await work.RunAsync(Squares(2000, (_, _) => seen[Environment.CurrentManagedThreadId] = true), Shard.Whole, default);

        Assert.InRange(seen.Count, 1, threads);
        Assert.All(
            Enumerable.Range(0, 2000), item => Assert.Equal(item * item, BitConverter.ToInt32(work.Find("squares", item))));
    }

    [Fact]
    public async Task As_many_fits_run_at_once_as_there_are_threads()
    {
        using var meeting = new Barrier(3);
        using var work = new Workspace(_store, 3);

        await work.RunAsync(
            Squares(30, (step, _) => Assert.True(step != "fit" || meeting.SignalAndWait(Patience))), Shard.Whole, default);

        Assert.Equal(10, meeting.CurrentPhaseNumber);
    }

    [Fact]
    public async Task A_slow_item_holds_up_no_other()
    {
        using var others = new CountdownEvent(199);
        using var work = new Workspace(_store, 2);

        await work.RunAsync(
            Squares(200, (step, item) =>
            {
                Assert.True((step, item) != ("fit", 0) || others.Wait(Patience));
                _ = step == "score" && item != 0 && others.Signal();
            }),
            Shard.Whole,
            default);

        Assert.True(others.IsSet);
    }

    [Fact]
    public async Task Few_prepared_items_wait_for_a_fit()
    {
        var waiting = 0;
        var counts = new ConcurrentBag<int>();
        using var work = new Workspace(_store, 2);

        await work.RunAsync(
            Squares(500, (step, _) =>
                counts.Add(Interlocked.Add(ref waiting, step switch { "prepare" => 1, "score" => -1, _ => 0 }))),
            Shard.Whole,
            default);

        Assert.InRange(counts.Max(), 1, 12);
    }

    [Fact]
    public async Task Only_a_shards_missing_items_are_computed()
    {
        var fitted = new ConcurrentBag<int>();
        using var work = new Workspace(_store, 2);
        work.Put("squares", 4, [0]);

        await work.RunAsync(Squares(11, (_, item) => fitted.Add(item)), new Shard(2, 3), default);

        Assert.Equal([1, 7, 10], fitted.Distinct().Order());
    }

    [Theory]
    [InlineData("prepare", typeof(InvalidDataException))]
    [InlineData("fit", typeof(InvalidDataException))]
    [InlineData("score", typeof(InvalidDataException))]
    [InlineData("fit", typeof(OperationCanceledException))]
    public async Task A_fault_in_any_step_surfaces_and_stops_the_graph(string faulty, Type kind)
    {
        var fault = (Exception)Activator.CreateInstance(kind)!;
        using var work = new Workspace(_store, 2);
        var phase = Squares(1_000_000, (step, item) => _ = (step, item) == (faulty, 20) ? throw fault : 0);

        var thrown = await Assert.ThrowsAnyAsync<Exception>(() => work.RunAsync(phase, Shard.Whole, default).WaitAsync(Patience));

        Assert.Same(fault, thrown);
        Assert.Null(work.Find("squares", 20));
        Assert.Null(work.Find("squares", 999_999));
    }

    [Fact]
    public async Task Cancellation_reaches_a_running_fit_and_waits_for_it()
    {
        using var stop = new CancellationTokenSource();
        using var work = new Workspace(_store, 1);
        var sawCancellation = false;
        var phase = new Phase<int, int>("slow", "Slow", 100, item => item, Fit, _ => [1]);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work.RunAsync(phase, Shard.Whole, stop.Token));

        Assert.True(sawCancellation);

        int Fit(int item, CancellationToken cancellation)
        {
            stop.Cancel();
            Thread.Sleep(50);
            sawCancellation = cancellation.IsCancellationRequested;
            return item;
        }
    }

    private static Phase<int, int> Squares(int count, Action<string, int> watch)
    {
        return new("squares", "Squares", count, item => Seen("prepare", item), (item, _) => Seen("fit", item), Score);

        int Seen(string step, int item)
        {
            watch(step, item);
            return item;
        }

        byte[] Score(int item) => BitConverter.GetBytes(Seen("score", item) * item);
    }
}
