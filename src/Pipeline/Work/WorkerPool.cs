namespace NeuroBasis.Pipeline.Work;

/// <summary>
/// A fixed set of threads that all blocks of the graph share. It caps the steps that compute at once, and lets a job keep
/// one scratch buffer per thread.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly object _gate = new();
    private readonly Lane _brief;
    private readonly Lane _lengthy;
    private readonly Thread[] _threads;
    private bool _closed;

    public WorkerPool(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        _brief = new Lane(_gate);
        _lengthy = new Lane(_gate);
        _threads = [.. Enumerable.Range(1, threads).Select(n => new Thread(Work) { IsBackground = true, Name = $"worker {n}" })];
        foreach (var thread in _threads)
        {
            thread.Start();
        }
    }

    public int Threads => _threads.Length;

    /// <summary>Goes first, so that a finished fit is scored and stored before its thread starts another.</summary>
    public TaskScheduler Brief => _brief;

    public TaskScheduler Lengthy => _lengthy;

    public void Dispose()
    {
        lock (_gate)
        {
            _closed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void Work()
    {
        while (Next() is var (lane, task))
        {
            lane.Execute(task);
        }
    }

    private (Lane Lane, Task Task)? Next()
    {
        lock (_gate)
        {
            while (true)
            {
                var lane = _brief.Waiting.Count > 0 ? _brief : _lengthy;
                if (lane.Waiting.TryDequeue(out var task))
                {
                    return (lane, task);
                }

                if (_closed)
                {
                    return null;
                }

                Monitor.Wait(_gate);
            }
        }
    }

    private sealed class Lane(object gate) : TaskScheduler
    {
        public Queue<Task> Waiting { get; } = new();

        public void Execute(Task task) => TryExecuteTask(task);

        protected override void QueueTask(Task task)
        {
            lock (gate)
            {
                Waiting.Enqueue(task);
                Monitor.Pulse(gate);
            }
        }

        protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

        protected override IEnumerable<Task> GetScheduledTasks()
        {
            lock (gate)
            {
                return [.. Waiting];
            }
        }
    }
}
