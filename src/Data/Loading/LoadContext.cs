using System.Collections.Concurrent;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>One load's request, and its record of the files read, their sources, and what was assumed.</summary>
internal sealed class LoadContext(StudyInputs request, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
{
    private readonly DataCache _cache = DataCache.From(request.DataDirectory, request.Offline);
    private readonly ConcurrentDictionary<string, string> _checksums = [];

    public StudyInputs Request => request;

    public List<InputFile> Inputs { get; } = [];

    public List<SourceNote> Sources { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How each input was read, a line each.</summary>
    public List<string> Readings { get; } = [];

    /// <summary>How tables of names are read, where the likeliest way has failed.</summary>
    public NameReading? NameReading { get; init; }

    /// <summary>The options for the user's files. Built-in files never depend on them.</summary>
    public ReadOptions Options =>
        request.ReadOptions with { Warn = Warnings.Add, Describe = Readings.Add, Cancellation = cancellation };

    public void Report(string step, long done, long total)
    {
        cancellation.ThrowIfCancellationRequested();
        progress.Report(new ProgressUpdate(step, done, total));
    }

    /// <summary>Records one of the user's files, and returns its path.</summary>
    public string Use(string role, string path)
    {
        Inputs.AddRange(Checksums(role, [path]));
        return path;
    }

    /// <summary>The records of some of the user's files, not yet among the inputs. Another thread may call this.</summary>
    public List<InputFile> Checksums(string role, IEnumerable<string> paths) =>
    [
        .. paths.Select(path =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new InputFile(role, Path.GetFileName(path), _checksums.GetOrAdd(path, ByteInput.Sha256));
        }),
    ];

    /// <summary>Checks and records a matrix in memory.</summary>
    public NamedMatrix Use(string role, NamedMatrix matrix)
    {
        Inputs.Add(new InputFile(role, $"{matrix.Name} (in memory)", matrix.CheckedSha256()));
        return matrix;
    }

    /// <summary>Checks and records a manifest's file, downloading it if need be. Returns where a download lies.</summary>
    public async Task<string> UseAsync(string role, DataFile file)
    {
        Inputs.Add(new InputFile(role, file.Name, await _cache.EnsureAsync(file, progress, cancellation)));
        return _cache.PathOf(file);
    }

    /// <summary>Deals with stimuli that a table lacks: an error, or with the user's leave a warning.</summary>
    public void Lacks(string table, IReadOnlyCollection<string> stimuli, IEnumerable<string> present, string advice = "")
    {
        if (stimuli.Count == 0)
        {
            return;
        }

        var listed = Names.List(stimuli, name => Names.WithNear(name, present));
        var finding = $"{table} lacks {stimuli.Count} of the study's stimuli: {listed}.";
        Warnings.Add(request.DropMissing ? $"{finding} They were left out of the whole run." : throw StimulusMismatch.Error(
            $"{finding} Correct the names, or pass --drop-missing to leave these stimuli out. {advice}".TrimEnd()));
    }
}
