using System.Runtime.ExceptionServices;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>A run's finished items, in memory and, within a second, in part files with one folder per phase.</summary>
internal sealed class PartStore : IDisposable
{
    private const int LargestPart = 32 << 20;
    private static readonly TimeSpan FlushInterval = TimeSpan.FromSeconds(1);

    // Workers take only the first lock, so they never wait for the disk.
    private readonly Lock _memory = new();
    private readonly Lock _disk = new();
    private readonly Dictionary<string, Dictionary<int, byte[]>> _phases = [];
    private readonly string? _folder;
    private readonly string _identity;
    private readonly Timer _timer;
    private Dictionary<string, Dictionary<int, byte[]>> _unsaved = [];
    private volatile ExceptionDispatchInfo? _writeFailure;

    private PartStore(string? folder, string identity)
    {
        _folder = folder;
        _identity = identity;
        _timer = new Timer(_ => SaveOrRememberFailure(), null, FlushInterval, FlushInterval);
    }

    /// <summary>How many items were found on disk.</summary>
    public int Restored { get; private set; }

    public static PartStore InMemory() => new(null, "");

    /// <summary>Reads the parts that a folder holds. Damaged ones are reported and deleted.</summary>
    public static PartStore Open(string folder, string identity, Action<string> damaged)
    {
        var store = new PartStore(folder, identity);
        var found = Read(folder, identity, path =>
        {
            damaged(path);
            File.Delete(path);
        });
        foreach (var (phase, item, result) in found)
        {
            ItemsOf(store._phases, phase)[item] = result;
            store.Restored++;
        }

        return store;
    }

    /// <summary>Adds the items of another folder of the same run, which is only read.</summary>
    public void Import(string folder, Action<string> damaged, CancellationToken cancellation)
    {
        foreach (var (phase, item, result) in Read(folder, _identity, damaged))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Find(phase, item) is null)
            {
                Put(phase, item, result);
            }
        }
    }

    public byte[]? Find(string phase, int item)
    {
        lock (_memory)
        {
            return _phases.GetValueOrDefault(phase)?.GetValueOrDefault(item);
        }
    }

    /// <summary>Throws if an earlier write failed, so that a run stops when its disk is full.</summary>
    public void Put(string phase, int item, byte[] result)
    {
        _writeFailure?.Throw();
        lock (_memory)
        {
            ItemsOf(_phases, phase)[item] = result;
            ItemsOf(_unsaved, phase)[item] = result;
        }
    }

    public void Discard(string phase)
    {
        lock (_disk)
        {
            lock (_memory)
            {
                _phases.Remove(Checked(phase));
                _unsaved.Remove(phase);
            }

            if (_folder is not null && Directory.Exists(Path.Combine(_folder, phase)))
            {
                // The summary that replaces the phase must reach the disk first.
                Flush();
                Directory.Delete(Path.Combine(_folder, phase), recursive: true);
            }
        }
    }

    public void Flush()
    {
        SaveOrRememberFailure();
        _writeFailure?.Throw();
    }

    /// <summary>Saves what it can. A caller that must know the outcome calls <see cref="Flush"/> first.</summary>
    public void Dispose()
    {
        _timer.Dispose();
        SaveOrRememberFailure();
    }

    private static IEnumerable<(string Phase, int Item, byte[] Result)> Read(
        string folder, string identity, Action<string> damaged)
    {
        foreach (var phaseFolder in Directory.Exists(folder) ? Directory.GetDirectories(folder) : [])
        {
            var phase = Path.GetFileName(phaseFolder);
            foreach (var path in Directory.GetFiles(phaseFolder, "*" + PartFile.Extension))
            {
                if (PartFile.Read(path, identity) is not { } items)
                {
                    damaged(path);
                    continue;
                }

                foreach (var (item, result) in items)
                {
                    yield return (phase, item, result);
                }
            }
        }
    }

    private static Dictionary<int, byte[]> ItemsOf(Dictionary<string, Dictionary<int, byte[]>> phases, string phase) =>
        phases.TryGetValue(phase, out var items) ? items : phases[Checked(phase)] = [];

    private static string Checked(string phase) =>
        phase.Length > 0 && phase.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '-')
            ? phase
            : throw new ArgumentException($"'{phase}' is not lower-case letters, digits and hyphens.", nameof(phase));

    private void SaveOrRememberFailure()
    {
        lock (_disk)
        {
            Dictionary<string, Dictionary<int, byte[]>> batch;
            lock (_memory)
            {
                (batch, _unsaved) = (_unsaved, []);
            }

            try
            {
                foreach (var (phase, items) in _folder is null ? [] : batch)
                {
                    var itemsPerPart = Math.Max(1, LargestPart / (8 + items.Values.Max(result => result.Length)));
                    foreach (var part in items.Chunk(itemsPerPart))
                    {
                        PartFile.Write(Path.Combine(_folder!, phase), _identity, part);
                    }
                }
            }
            catch (Exception error)
            {
                // On the timer's thread an exception would end the process; the next Put or Flush throws it instead.
                _writeFailure ??= ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
