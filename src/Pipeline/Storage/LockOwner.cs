using System.ComponentModel;
using System.Diagnostics;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>The content of a lock file.</summary>
/// <param name="Machine">Equal for processes that can see one another.</param>
/// <param name="ProcessId">The owner.</param>
/// <param name="Started">Its start in Unix seconds, which tells it from a later process with its number.</param>
/// <param name="Claim">Differs each time that a lock is taken.</param>
/// <param name="Beat">Rises for as long as the owner lives.</param>
internal sealed record LockOwner(string Machine, int ProcessId, long Started, Guid Claim, int Beat)
{
    /// <summary>Every line is this long, so that one write replaces it whole.</summary>
    public const int LineLength = 512;

    public static LockOwner ThisProcess()
    {
        // Containers may share a host's name, but not its process numbers.
        var container = OperatingSystem.IsLinux() ? new FileInfo("/proc/self/ns/pid").LinkTarget : null;
        using var process = Process.GetCurrentProcess();
        var machine = $"{Uri.EscapeDataString(Environment.MachineName)}/{container}";
        return new(machine, process.Id, StartOf(process), Guid.NewGuid(), 0);
    }

    /// <summary>Null for an empty or damaged file, which has no owner.</summary>
    public static LockOwner? Parse(string line) =>
        line.TrimEnd().Split(' ') is [var machine, var id, var start, var claim, var beat]
        && int.TryParse(id, out var processId) && long.TryParse(start, out var started)
        && Guid.TryParse(claim, out var guid) && int.TryParse(beat, out var count)
            ? new LockOwner(machine, processId, started, guid, count)
            : null;

    public string ToLine() =>
        FormattableString.Invariant($"{Machine} {ProcessId} {Started} {Claim} {Beat}").PadRight(LineLength - 1) + "\n";

    public bool IsRunningHere()
    {
        try
        {
            // Each process works out start times by itself, so they agree only roughly.
            using var process = Process.GetProcessById(ProcessId);
            return Math.Abs(StartOf(process) - Started) <= 5;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }

    public override string ToString() => $"process {ProcessId} on {Machine.Split('/')[0]}";

    private static long StartOf(Process process) => new DateTimeOffset(process.StartTime).ToUnixTimeSeconds();
}
