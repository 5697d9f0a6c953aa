using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>The operating system's lock on a run folder. It ends with the process, however that ends.</summary>
internal static class RunLock
{
    public const string Name = ".lock";

    // EWOULDBLOCK on Linux and on macOS, and Windows's sharing violation.
    private static readonly int[] HeldElsewhere = [11, 35, unchecked((int)0x80070020)];

    public static IDisposable Take(string folder)
    {
        try
        {
            var path = Path.Combine(folder, Name);
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (HeldElsewhere.Contains(error.HResult))
        {
            throw new InputException($"Another process is working in {folder}. Wait for it, or choose another --out.", error);
        }
    }
}
