using System.Text;
using Microsoft.Win32.SafeHandles;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>
/// Keeps other processes out of a run folder, by the operating system's lock on a file. Some cluster file systems have no such
/// locks, or have them per machine, so the file also names its owner, who rewrites it as a sign of life.
/// </summary>
internal sealed class RunLock : IDisposable
{
    public const string Name = ".lock";

    // EWOULDBLOCK on Linux and on macOS, and Windows's sharing violation.
    private static readonly int[] HeldElsewhere = [11, 35, unchecked((int)0x80070020)];

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    // Longer than a rival takes from finding the folder free to writing its own name.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(0.5);

    // A file this old needs no watching, however the machines' clocks differ.
    private static readonly TimeSpan LongDead = TimeSpan.FromHours(1);

    private readonly string _path;
    private readonly SafeFileHandle _file;
    private readonly LockOwner _owner = LockOwner.ThisProcess();
    private readonly TaskCompletionSource _released = new();
    private Thread? _heart;

    private RunLock(string path) =>
        (_path, _file) = (path, File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));

    /// <summary>Takes the lock, or throws if a live process has it.</summary>
    /// <param name="folder">The folder to lock.</param>
    /// <param name="patience">How long an owner on another machine may give no sign of life.</param>
    public static IDisposable Take(string folder, TimeSpan? patience = null)
    {
        RunLock? taken = null;
        try
        {
            taken = new RunLock(Path.Combine(folder, Name));
            return taken.Claim(patience ?? Patience) is { } rival ? throw Busy(folder, $" ({rival})") : taken;
        }
        catch (Exception error)
        {
            taken?._file.Dispose();

            // The file vanishes only when its owner is letting go of it.
            if (IsHeldElsewhere(error) || error is FileNotFoundException)
            {
                throw Busy(folder, "");
            }

            throw;
        }
    }

    public void Dispose()
    {
        if (!_released.TrySetResult())
        {
            return;
        }

        _heart?.Join();
        using (_file)
        {
            Try(() =>
            {
                // A process that was suspended for long may have lost the folder, and leaves the new owner's file alone.
                if (Owner()?.Claim is not { } claim || claim == _owner.Claim)
                {
                    // Windows deletes no open file. Elsewhere, closing first would let a rival lock a doomed one.
                    if (OperatingSystem.IsWindows())
                    {
                        _file.Dispose();
                    }

                    File.Delete(_path);
                }
            });
        }
    }

    private static InputException Busy(string folder, string owner) =>
        new($"Another process is working in {folder}{owner}. Wait for it, or choose another --out.");

    private static bool IsHeldElsewhere(Exception error) => error is IOException && HeldElsewhere.Contains(error.HResult);

    // A full disk or a vanished folder is reported by the work itself.
    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
        }
    }

    /// <summary>Returns who has the folder, or null if this process now does.</summary>
    private LockOwner? Claim(TimeSpan patience)
    {
        var isEnforced = SystemEnforcesLock();
        if (Owner() is { } earlier && (earlier.Machine == _owner.Machine
            ? !isEnforced && earlier.IsRunningHere()
            : ShowsLife(earlier, patience)))
        {
            return earlier;
        }

        if (isEnforced)
        {
            Try(() => Sign(beat: 0));
        }
        else
        {
            // Of rivals that start together, the last to write wins (Fischer's protocol).
            Sign(beat: 0);
            Thread.Sleep(Settling);
            if (LockOwner.Parse(File.ReadAllText(_path)) is var winner && winner != _owner)
            {
                return winner ?? throw new FileNotFoundException();
            }
        }

        // A thread of its own, since a busy pool would miss beats.
        _heart = new Thread(KeepSigning) { IsBackground = true };
        _heart.Start();
        return null;
    }

    // .NET ignores a failure of flock, so only a second attempt shows whether the first had any effect.
    private bool SystemEnforcesLock()
    {
        try
        {
            File.OpenHandle(_path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
            return false;
        }
        catch (IOException error) when (IsHeldElsewhere(error))
        {
            return true;
        }
    }

    private bool ShowsLife(LockOwner earlier, TimeSpan patience)
    {
        const int Looks = 100;
        var isRecent = DateTime.UtcNow - File.GetLastWriteTimeUtc(_file) < LongDead;
        for (var look = 0; isRecent && look < Looks && Owner() == earlier; look++)
        {
            Thread.Sleep(patience / Looks);
        }

        return Owner() != earlier || !File.Exists(_path);
    }

    private void KeepSigning()
    {
        for (var beat = 1; !_released.Task.Wait(Beat); beat++)
        {
            Try(() =>
            {
                if (Owner()?.Claim is not { } claim || claim == _owner.Claim)
                {
                    Sign(beat);
                    RandomAccess.FlushToDisk(_file);
                }
            });
        }
    }

    private LockOwner? Owner()
    {
        var line = new byte[LockOwner.LineLength];
        return LockOwner.Parse(Encoding.ASCII.GetString(line, 0, RandomAccess.Read(_file, line, 0)));
    }

    private void Sign(int beat) => RandomAccess.Write(_file, Encoding.ASCII.GetBytes((_owner with { Beat = beat }).ToLine()), 0);
}
