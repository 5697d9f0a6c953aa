using System.Text.RegularExpressions;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>A folder that this process has locked, and that was empty or holds the same run.</summary>
internal sealed partial class RunFolder : IDisposable
{
    private readonly string _path;
    private readonly IDisposable _lock;

    private RunFolder(string path)
    {
        _path = path;
        _lock = RunLock.Take(path);
    }

    public static string PartsOf(string folder) => Path.Combine(folder, "parts");

    /// <summary>
    /// The run folder that results move to, from the folder in which <see cref="PublishAsync"/> has them written.
    /// </summary>
    public static string OfStaging(string staging) => Path.GetFullPath(Path.Combine(staging, "..", ".."));

    /// <summary>Refuses a folder that holds anything but this share of this run, and leaves it as it was.</summary>
    public static RunFolder Claim(string path, RunManifest manifest, RunState state)
    {
        RunFolder? folder = null;
        try
        {
            RefuseForeign(path);
            Directory.CreateDirectory(path);
            folder = new RunFolder(path);
            if (RunManifestFile.IsIn(path))
            {
                RefuseOtherRun(path, manifest, state);
            }
            else
            {
                RunManifestFile.Write(path, manifest);
            }

            RemoveTemporaries(path);
            return folder;
        }
        catch (Exception error)
        {
            folder?.Dispose();
            if (error is UnauthorizedAccessException || (error is IOException && !DiskErrors.IsFull(error)))
            {
                throw new InputException($"Cannot write to {path}. {error.Message} Choose another --out.", error);
            }

            throw;
        }
    }

    /// <summary>Throws unless the folder holds a finished run whose named files are as they were written.</summary>
    public static void RequireFinished(string path, params string[] files)
    {
        // Results that were never published, such as a library caller's, have neither parts nor checksums.
        if (!ResultChecksums.AreIn(path))
        {
            if (RunState.Read(path) is { } state)
            {
                throw new InputException(state.Shard is null
                    ? $"The run in {path} is not finished. Repeat its command to continue it."
                    : $"{path} holds only {state.Describe()}. Join the shards with `neurobasis merge`.");
            }
        }
        else if (ResultChecksums.Damaged(path, files.Contains) is [_, ..] damaged)
        {
            throw new InputException(
                $"Damaged or missing in {path}: {string.Join(", ", damaged)}. Repeat the run's command to compute them again.");
        }
    }

    /// <summary>Has the results written aside, moves them in, and marks the run finished.</summary>
    public async Task PublishAsync(Func<string, Task> writeResults)
    {
        // No phase can have this name.
        var staging = Path.Combine(PartsOf(_path), "_results");
        DeleteIfPresent(staging);
        Directory.CreateDirectory(staging);
        await writeResults(staging);

        var files = Directory.GetFiles(staging, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(staging, file).Replace(Path.DirectorySeparatorChar, '/'))
            .ToList();
        foreach (var file in files)
        {
            var target = Path.Combine(_path, file);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);

            // The parts are deleted next, so the results must be safe by then.
            AtomicFile.MakeDurable(Path.Combine(staging, file));
            File.Move(Path.Combine(staging, file), target, overwrite: true);
        }

        ResultChecksums.Write(_path, files);
    }

    public void RemoveParts() => DeleteIfPresent(PartsOf(_path));

    public void Dispose() => _lock.Dispose();

    private static void RefuseForeign(string path)
    {
        if (File.Exists(path))
        {
            throw new InputException($"{path} is a file. Choose a new or empty folder for --out.");
        }

        // A run that was killed as it began may have left its lock and half a run.json.
        var stranger = !Directory.Exists(path) || RunManifestFile.IsIn(path)
            ? null
            : Directory.EnumerateFileSystemEntries(path).Select(entry => Path.GetFileName(entry))
                .FirstOrDefault(name => name != RunLock.Name && !TemporaryName().IsMatch(name));
        if (stranger is not null)
        {
            throw new InputException(
                $"{path} is not a run folder and already holds files, such as {stranger}. Choose a new or empty --out.");
        }
    }

    private static void RefuseOtherRun(string path, RunManifest manifest, RunState wanted)
    {
        if (RunIdentity.Differences(RunManifestFile.Read(path), manifest) is [_, ..] differences)
        {
            throw new InputException(
                $"{path} holds a different run:{RunIdentity.Listed(differences)}\n"
                + "Repeat that run's command to continue it, or choose another --out.");
        }

        var found = ResultChecksums.AreIn(path) ? wanted with { Shard = null } : ReadableState(path) ?? wanted;
        if (found.Shard != wanted.Shard || (found.Shard is not null && found.Stage != wanted.Stage))
        {
            throw new InputException($"{path} holds {found.Describe()}, not {wanted.Describe()}. Give each its own --out.");
        }
    }

    // The parts are valid for any share of the run, so a damaged state is simply written again.
    private static RunState? ReadableState(string path)
    {
        try
        {
            return RunState.Read(path);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void RemoveTemporaries(string path)
    {
        foreach (var file in Directory.GetFiles(path).Where(file => TemporaryName().IsMatch(file)))
        {
            File.Delete(file);
        }

        // Shards may lie inside this folder, with processes of their own at work.
        foreach (var inner in new DirectoryInfo(path).GetDirectories())
        {
            if (inner.LinkTarget is null && !File.Exists(Path.Combine(inner.FullName, RunLock.Name)))
            {
                RemoveTemporaries(inner.FullName);
            }
        }
    }

    private static void DeleteIfPresent(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    [GeneratedRegex(@"\.[0-9a-f]{32}\" + AtomicFile.TemporarySuffix + "$")]
    private static partial Regex TemporaryName();
}
