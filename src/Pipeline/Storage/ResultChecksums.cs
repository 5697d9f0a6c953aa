using System.Security.Cryptography;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>The list of a run's result files, as <c>sha256sum</c> writes it. A run is finished once it exists.</summary>
internal static class ResultChecksums
{
    public const string Name = "checksums.sha256";

    private const int Digits = 64;
    private const string Gap = "  ";

    public static bool AreIn(string folder) => File.Exists(Path.Combine(folder, Name));

    public static void Write(string folder, IEnumerable<string> files) => AtomicFile.WriteDurably(
        Path.Combine(folder, Name),
        string.Concat(files.Order(StringComparer.Ordinal).Select(file => $"{Of(Path.Combine(folder, file))}{Gap}{file}\n")));

    /// <summary>The listed files that are missing or changed, among those that <paramref name="matters"/> accepts.</summary>
    public static IReadOnlyList<string> Damaged(string folder, Func<string, bool> matters)
    {
        var text = File.ReadAllText(Path.Combine(folder, Name));
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (lines.Length == 0 || !text.EndsWith('\n') || !lines.All(IsWellFormed))
        {
            return [Name];
        }

        return
        [
            .. from line in lines
               let file = line[(Digits + Gap.Length)..]
               let path = Path.Combine(folder, file)
               where matters(file) && !(File.Exists(path) && Of(path) == line[..Digits])
               select file,
        ];
    }

    private static bool IsWellFormed(string line) =>
        line.Length > Digits + Gap.Length && line.AsSpan(Digits).StartsWith(Gap) && !line.Any(char.IsControl);

    private static string Of(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
