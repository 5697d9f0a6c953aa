using NeuroBasis.Data;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Work;

/// <summary>Runs phases on at most <paramref name="threads"/> threads, and keeps their items in a store.</summary>
internal sealed class Workspace(
    PartStore store, int threads, IProgress<ProgressUpdate>? progress = null, Action<string>? warn = null,
    Action<string>? note = null)
    : IWorkspace, IDisposable
{
    private readonly WorkerPool _workers = new(threads);

    public int Threads => _workers.Threads;

    public void Warn(string text) => warn?.Invoke(text);

    public void Note(string text) => note?.Invoke(text);

    public async Task RunAsync<TPrepared, TFitted>(Phase<TPrepared, TFitted> phase, Shard shard, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var owned = Enumerable.Range(0, phase.Count).Where(shard.Owns).ToList();
        var missing = owned.FindAll(item => store.Find(phase.Name, item) is null);
        if (missing.Count == 0)
        {
            return;
        }

        var done = owned.Count - missing.Count;
        Report();
        using var graph = new PhaseGraph(_workers, cancellation);
        await graph.RunAsync(phase, missing, (item, result) =>
        {
            store.Put(phase.Name, item, result);
            done++;
            Report();
        });

        void Report() => progress?.Report(
            new ProgressUpdate(phase.Label, done, owned.Count) { WholeShare = phase.Stretch?.At((double)done / owned.Count) });
    }

    public byte[]? Find(string phase, int item) => store.Find(phase, item);

    public void Put(string phase, int item, byte[] result) => store.Put(phase, item, result);

    public void Discard(string phase) => store.Discard(phase);

    public void Dispose() => _workers.Dispose();
}
