namespace NeuroBasis.Pipeline.Work;

/// <summary>A computation that can be resumed and sharded, because each stored item depends on the settings alone.</summary>
internal interface IJob
{
    RunManifest Manifest { get; }

    /// <summary>How many stages can be sharded. A stage needs every item of the stages before it.</summary>
    int Stages { get; }

    /// <summary>Stores a shard's items of one stage, counted from 1. Items that are already stored cost nothing.</summary>
    Task ComputeAsync(IWorkspace work, int stage, Shard shard, CancellationToken cancellation);

    /// <summary>Writes the result files into an empty folder, and returns the manifest with the run's own warnings.</summary>
    Task<RunManifest> FinishAsync(IWorkspace work, string folder, CancellationToken cancellation);
}
