using NeuroBasis.Data;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Running;

/// <summary>Where and how a job runs. Nothing here can change a result.</summary>
internal sealed record RunSettings(string Folder)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The share of <see cref="StopAfterStage"/> to compute, or null for everything.</summary>
    public Shard? Shard { get; init; }

    /// <summary>The stage after which to stop and keep the parts. Null finishes the run, or a shard's first stage.</summary>
    public int? StopAfterStage { get; init; }

    /// <summary>Folders of the same run whose items are copied in first. They are only read.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    public RunOrigin? Origin { get; init; }

    /// <summary>Recorded in <c>run.json</c> in place of the job's own.</summary>
    public IReadOnlyList<string>? Arguments { get; init; }

    /// <summary>Writes a finished folder's reports, and returns their text for the terminal.</summary>
    public Func<string, string> WriteReports { get; init; } = _ => "";

    public IProgress<ProgressUpdate>? Progress { get; init; }

    public Action<string> Note { get; init; } = _ => { };

    public Action<string> Warn { get; init; } = _ => { };
}

/// <summary>A finished run's manifest and the text of its reports.</summary>
internal sealed record FinishedRun(RunManifest Manifest, string Text);
