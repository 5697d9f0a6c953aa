using System.Security.Cryptography;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>Opens users' files, with errors that say what is wrong.</summary>
internal static class ByteInput
{
    /// <summary>The file as it is stored.</summary>
    public static FileStream OpenStored(string path)
    {
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            if (file.CanSeek)
            {
                return file;
            }

            file.Dispose();
            throw new InputException($"{path} is a pipe or device. Save its content to a file, and name that.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "is a folder, where a file is needed."
                : File.Exists(path) ? $"cannot be opened: {error.Message}"
                : "does not exist. Check the path.";
            throw new InputException($"{Names.Quote(Path.GetFileName(path))} ({path}) {cause}", error);
        }
    }

    /// <summary>The file's content. A gzip file is expanded as it is read, within the limits, and must be whole.</summary>
    public static Stream Open(string path) =>
        IsGzip(path) ? new BufferedStream(new GzipInput(OpenStored(path), path), 1 << 16) : OpenStored(path);

    public static bool IsGzip(string path)
    {
        using var file = OpenStored(path);
        return file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
    }

    /// <summary>The start of the file's content.</summary>
    public static byte[] Head(string path, int length)
    {
        using var stream = Open(path);
        var head = new byte[stream.CanSeek ? Math.Min(length, stream.Length) : length];
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        return head;
    }

    /// <summary>The name without its folder, its extension and any ".gz".</summary>
    public static string Stem(string path) => Path.GetFileNameWithoutExtension(WithoutGzipSuffix(path));

    /// <summary>The extension before any ".gz", in lower case.</summary>
    public static string Extension(string path) => Path.GetExtension(WithoutGzipSuffix(path)).ToLowerInvariant();

    public static string Sha256(string path)
    {
        using var file = OpenStored(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static string WithoutGzipSuffix(string path) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
}
