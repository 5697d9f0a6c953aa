using System.Security.Cryptography;

namespace NeuroBasis.Testing;

internal static class FolderContent
{
    /// <summary>Every file's relative path and checksum, so that two folders can be compared whole.</summary>
    public static string[] Of(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => $"{Path.GetRelativePath(folder, file)} {Checksum(file)}")
            .Order(StringComparer.Ordinal),
    ];

    private static string Checksum(string file) => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)));
}
