using System.Security.Cryptography;
using System.Text;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Catalog;

/// <summary>Decides whether what a server sent is the file: by its checksum or, where none is published, by reading it.</summary>
internal static class DownloadCheck
{
    /// <summary>Returns the SHA-256 of sound content.</summary>
    /// <exception cref="InvalidDataException">It is something else.</exception>
    /// <exception cref="IOException">It is cut off or damaged, so that another attempt may succeed.</exception>
    public static string Verify(DataFile file, string path, string? mediaType)
    {
        var (sha256, head, bytes) = Survey(path);
        if (sha256 == file.Sha256)
        {
            return sha256;
        }

        if (mediaType == "text/html" || Encoding.UTF8.GetString(head).TrimStart('\uFEFF').TrimStart().StartsWith('<'))
        {
            throw new InvalidDataException("the server sent a web page, perhaps a login or a proxy's notice");
        }

        if (head is [0x1F, 0x8B, ..])
        {
            throw new InvalidDataException("the server sent gzip data without saying so");
        }

        if (bytes < (file.Bytes ?? 1))
        {
            throw new IOException($"The connection ended after {bytes} bytes.");
        }

        if (file.Sha256 is not null)
        {
            throw new InvalidDataException($"its checksum is {sha256}, not {file.Sha256}");
        }

        if (ByteInput.Extension(file.Name) == ".mat")
        {
            ReadAsPresentations(file.Name, path);
        }

        return sha256;
    }

    private static (string Sha256, byte[] Head, long Bytes) Survey(string path)
    {
        using var content = File.OpenRead(path);
        var head = new byte[Math.Min(content.Length, 512)];
        content.ReadExactly(head);
        content.Position = 0;
        return (Convert.ToHexStringLower(SHA256.HashData(content)), head, content.Length);
    }

    // Mitchell's original files are the only ones without a published checksum.
    private static void ReadAsPresentations(string name, string path)
    {
        try
        {
            using var file = MatFile.Open(path);
            _ = MitchellLayout.Matches(file)
                ? MitchellLayout.Read(new ResponseSource(path), file)
                : throw new IOException("What arrived lacks the images or their names.");
        }
        catch (InputException error)
        {
            throw new IOException(
                $"What arrived is unusable: {error.Message.Replace(path, name, StringComparison.Ordinal)}", error);
        }
    }
}
