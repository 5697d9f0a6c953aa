using System.Security.Cryptography;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Catalog;

internal enum FileState
{
    Missing,
    Intact,

    /// <summary>Present, with no published or recorded checksum to compare with.</summary>
    Unchecked,
    Damaged,
}

/// <summary>A flat folder of downloaded files. It is written to only when a file is missing, so it may be read-only.</summary>
internal sealed class DataCache(string folder, bool isOffline, Downloader downloader)
{
    public const string FolderVariable = "NEUROBASIS_DATA";
    public const string OfflineVariable = "NEUROBASIS_OFFLINE";

    private const string RecordSuffix = ".sha256";

    private static readonly TimeSpan BriefWait = TimeSpan.FromSeconds(10);

    public string Folder => folder;

    /// <summary>The cache that the options name, or else the environment.</summary>
    public static DataCache From(string? folder, bool offline)
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is [_, ..] value ? value : null;
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return new DataCache(
            folder ?? Variable(FolderVariable) ?? Path.Combine(home, "neurobasis", "data"),
            offline || Variable(OfflineVariable)?.ToLowerInvariant() is not (null or "0" or "false" or "no"),
            new Downloader());
    }

    /// <summary>The same cache for optional files, which are not worth a long wait.</summary>
    public DataCache Impatient() =>
        new(folder, isOffline, downloader with { Attempts = 2, Silence = BriefWait, LongestPause = BriefWait });

    public string PathOf(DataFile file) => Path.Combine(folder, file.Name);

    public (FileState State, string? Sha256) Inspect(DataFile file)
    {
        if (file.Url is not null && !File.Exists(PathOf(file)))
        {
            return (FileState.Missing, null);
        }

        using var content = file.Url is null ? BuiltIn.Open(file) : ByteInput.OpenStored(PathOf(file));
        var actual = Convert.ToHexStringLower(SHA256.HashData(content));
        var state = Expected(file) is not { } expected ? FileState.Unchecked
            : expected == actual ? FileState.Intact
            : FileState.Damaged;
        return (state, actual);
    }

    /// <summary>Makes sure that the file is present and intact, and returns its checksum.</summary>
    public async Task<string> EnsureAsync(DataFile file, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        var (state, sha256) = Inspect(file);
        if (state == FileState.Damaged)
        {
            var ifRecorded = file.Sha256 is null
                ? $"\nThat checksum is of an earlier download. If this copy is the right one, delete {file.Name}{RecordSuffix}."
                : "";
            throw new InputException(
                $"{PathOf(file)} has the wrong checksum: its SHA-256 is {sha256}, not {Expected(file)}. It may be cut off, " +
                $"or be another file. Delete it to have it downloaded again from {file.Url}{ifRecorded}");
        }

        if (sha256 is not null)
        {
            return sha256;
        }

        if (isOffline)
        {
            throw new InputException(
                $"{file.Name} is not in the cache, and this run is offline. Download {file.Url} and save it as " +
                $"{Path.GetFullPath(PathOf(file))}, or name the folder that holds it with --data-dir.");
        }

        // A recorded checksum describes the copy that is gone, which may have been a bad one.
        sha256 = await downloader.DownloadAsync(file, PathOf(file), progress, cancellation);
        if (file.Sha256 is null)
        {
            AtomicFile.WriteDurably(PathOf(file) + RecordSuffix, $"{sha256}  {file.Name}\n");
        }

        return sha256;
    }

    private string? Expected(DataFile file) => file.Sha256 ?? (File.Exists(PathOf(file) + RecordSuffix)
        ? TextInput.ReadAll(PathOf(file) + RecordSuffix, ReadOptions.Default).Trim().Split(' ')[0].ToLowerInvariant()
        : null);
}
