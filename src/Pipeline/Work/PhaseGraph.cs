using System.Runtime.ExceptionServices;
using System.Threading.Tasks.Dataflow;

namespace NeuroBasis.Pipeline.Work;

/// <summary>One pass of the Dataflow graph: ingest, prepare, fit, encode, store. Every buffer is bounded.</summary>
internal sealed class PhaseGraph(WorkerPool workers, CancellationToken cancellation) : IDisposable
{
    // Each send wakes a thread outside the workers, which then spins for about as long as a small fit takes.
    private const int IngestBatch = 512;

    private static readonly DataflowLinkOptions Onward = new() { PropagateCompletion = true };

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private ExceptionDispatchInfo? _fault;

    /// <summary>Ends only when no step is running. The first fault stops every block and is thrown as it was raised.</summary>
    public async Task RunAsync<TPrepared, TFitted>(
        Phase<TPrepared, TFitted> phase, IEnumerable<int> items, Action<int, byte[]> keep)
    {
        var threads = workers.Threads;
        var ingest = new TransformManyBlock<int[], Numbered<int>>(
            batch => batch.Select(item => new Numbered<int>(item, item)), Options(workers.Brief, 1, threads));
        var prepare = Step(phase.Prepare, Options(workers.Brief, threads, threads));
        var fit = Step((TPrepared input) => phase.Fit(input, _stop.Token), Options(workers.Lengthy, threads, 2 * threads));
        var encode = Step(phase.Encode, Options(workers.Brief, threads, 2 * threads));
        var store = new ActionBlock<Numbered<byte[]>>(
            result => Watch(() => keep(result.Item, result.Value)), Options(workers.Brief, 1, 4 * threads));

        ingest.LinkTo(prepare, Onward);
        prepare.LinkTo(fit, Onward);
        fit.LinkTo(encode, Onward);
        encode.LinkTo(store, Onward);

        foreach (var batch in items.Chunk(IngestBatch))
        {
            if (!await ingest.SendAsync(batch, CancellationToken.None))
            {
                break;
            }
        }

        ingest.Complete();
        var all = Task.WhenAll(ingest.Completion, prepare.Completion, fit.Completion, encode.Completion, store.Completion);
        await all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        _fault?.Throw();
        cancellation.ThrowIfCancellationRequested();
        await all;
    }

    public void Dispose() => _stop.Dispose();

    private TransformBlock<Numbered<TIn>, Numbered<TOut>> Step<TIn, TOut>(
        Func<TIn, TOut> step, ExecutionDataflowBlockOptions options) => new(
        input =>
        {
            TOut output = default!;
            Watch(() => output = step(input.Value));
            return new Numbered<TOut>(input.Item, output);
        },
        options);

    // Dataflow passes a fault only downstream, and silently drops an item whose step throws a cancellation of its own.
    private void Watch(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is not OperationCanceledException || !_stop.IsCancellationRequested)
        {
            Interlocked.CompareExchange(ref _fault, ExceptionDispatchInfo.Capture(error), null);
            _stop.Cancel();
            throw;
        }
    }

    private ExecutionDataflowBlockOptions Options(TaskScheduler lane, int parallelism, int capacity) => new()
    {
        TaskScheduler = lane,
        MaxDegreeOfParallelism = parallelism,
        BoundedCapacity = capacity,
        // A block gives its thread back after every item, and a slow item holds up no other.
        MaxMessagesPerTask = 1,
        EnsureOrdered = false,
        CancellationToken = _stop.Token,
    };

    private readonly record struct Numbered<T>(int Item, T Value);
}
