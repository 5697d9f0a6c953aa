using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Running;

/// <summary>Takes a run folder from whatever state it is in to the end of a shard, a stage or the run.</summary>
internal sealed class JobRunner(IJob job, RunSettings settings)
{
    private readonly string _path = settings.Folder;
    private readonly int? _stopAfter = settings.StopAfterStage ?? (settings.Shard is null ? null : 1);

    private RunState State => new(settings.Shard, _stopAfter ?? 0, StageIsDone: false, settings.Origin);

    /// <summary>The finished run, or null if the settings stop short of the end.</summary>
    public async Task<FinishedRun?> RunAsync(CancellationToken cancellation)
    {
        using var folder = Claim();
        WarnOfEarlierVersions();
        if (!IsFinished())
        {
            await ComputeAsync(folder, cancellation);
            if (_stopAfter is not null)
            {
                (State with { StageIsDone = true }).Write(_path);
                return null;
            }
        }

        // The results are safe now, and the reports may need the room.
        folder.RemoveParts();
        cancellation.ThrowIfCancellationRequested();
        return new FinishedRun(RunManifestFile.Read(_path), settings.WriteReports(_path));
    }

    /// <summary>Makes the folder this run's, for other processes to fill. False if it already holds the finished run.</summary>
    public bool Reserve()
    {
        using var folder = Claim();
        if (ResultChecksums.AreIn(_path) && ResultChecksums.Damaged(_path, _ => true) is [])
        {
            return false;
        }

        // Jobs of an earlier submission may still be reading the state.
        if (!Directory.Exists(RunFolder.PartsOf(_path)))
        {
            State.Write(_path);
        }

        return true;
    }

    private RunFolder Claim() => RunFolder.Claim(_path, WithArguments(job.Manifest), State);

    // Stored results stay valid, except where an earlier version misread an input, which only the user can know.
    private void WarnOfEarlierVersions()
    {
        foreach (var folder in settings.Sources.Prepend(_path))
        {
            if (RunManifestFile.Read(folder).ProductVersion is var version && version != job.Manifest.ProductVersion)
            {
                settings.Warn(
                    $"{folder} holds results of NeuroBasis {version}, which are kept. That version may have read an input " +
                    "otherwise than this one does. To compute everything again, run the command with a new --out.");
                return;
            }
        }
    }

    private bool IsFinished()
    {
        if (!ResultChecksums.AreIn(_path))
        {
            return false;
        }

        var damaged = ResultChecksums.Damaged(_path, _ => true);
        if (damaged.Count == 0)
        {
            settings.Note($"{_path} already holds this run, and its files are intact. Nothing is fitted again.");
            return true;
        }

        settings.Warn($"Damaged or missing in {_path}: {string.Join(", ", damaged)}. The run is computed again.");
        File.Delete(Path.Combine(_path, ResultChecksums.Name));
        return false;
    }

    private async Task ComputeAsync(RunFolder folder, CancellationToken cancellation)
    {
        State.Write(_path);
        using var store = PartStore.Open(RunFolder.PartsOf(_path), RunIdentity.Of(job.Manifest), ReportDamage);
        if (store.Restored > 0)
        {
            settings.Note($"Continuing the run in {_path}, with {store.Restored:N0} results already stored.");
        }

        foreach (var source in settings.Sources)
        {
            store.Import(RunFolder.PartsOf(source), ReportDamage, cancellation);
        }

        using var work = new Workspace(store, settings.Threads, settings.Progress, settings.Warn, settings.Note);
        for (var stage = 1; stage <= (_stopAfter ?? job.Stages); stage++)
        {
            var share = stage == _stopAfter ? settings.Shard ?? Shard.Whole : Shard.Whole;
            await job.ComputeAsync(work, stage, share, cancellation);
        }

        store.Flush();
        if (_stopAfter is null)
        {
            await folder.PublishAsync(async staging =>
                RunManifestFile.Write(staging, WithArguments(await job.FinishAsync(work, staging, cancellation))));
        }
    }

    private RunManifest WithArguments(RunManifest manifest) =>
        manifest with { Arguments = settings.Arguments ?? manifest.Arguments };

    private void ReportDamage(string part) => settings.Warn($"{part} is damaged. Its results are computed again.");
}
