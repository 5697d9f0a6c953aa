using System.Text;

namespace NeuroBasis.Data.Output;

/// <summary>Writes a file so that readers find the old content or the new, never a part.</summary>
internal static class AtomicFile
{
    public const string TemporarySuffix = ".tmp";

    // A report writes a thousand small files, and a larger buffer for each would set off full garbage collections.
    private const int BufferSize = 1 << 13;

    /// <summary>For a file that can be made again. It waits for the disk only if it replaces an earlier file.</summary>
    public static void Write(string path, Action<Stream> write) => Write(path, write, waitsForDisk: File.Exists(path));

    /// <summary>For a file that later work relies on, even after a loss of power.</summary>
    public static void WriteDurably(string path, Action<Stream> write) => Write(path, write, waitsForDisk: true);

    public static void WriteDurably(string path, string text) =>
        WriteDurably(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Waits until a file that is already written has reached the disk.</summary>
    public static void MakeDurable(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferSize, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    private static void Write(string path, Action<Stream> write, bool waitsForDisk)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var temporary = $"{path}.{Guid.NewGuid():N}{TemporarySuffix}";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferSize))
            {
                write(stream);
                stream.Flush(waitsForDisk);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
