using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>
/// One model's vectors by text, in one file that is replaced whole. Nothing here fails: what cannot be read or written, or
/// is lost when two processes write at once, is only computed again.
/// </summary>
/// <remarks>
/// The file holds the SHA-256 of all that follows, a heading with the format and the model, and then each text and its vector.
/// </remarks>
internal sealed class VectorCache(string folder, string modelIdentity)
{
    /// <summary>Past this many, only the texts of the latest request are kept, so that reading stays quick.</summary>
    public const int MostTexts = 50_000;

    private const int MostBytes = 1 << 30;

    private readonly string _heading = $"NeuroBasis word vectors 1\n{modelIdentity}";

    public string FilePath => Path.Combine(
        folder, "word-vectors", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_heading)))[..16] + ".bin");

    public Dictionary<string, float[]> Read()
    {
        try
        {
            return new FileInfo(FilePath) is { Exists: true, Length: > SHA256.HashSizeInBytes and <= MostBytes }
                ? Parse(File.ReadAllBytes(FilePath))
                : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Stores the vectors beside those that the file holds by now.</summary>
    public void Add(IReadOnlyDictionary<string, float[]> vectors)
    {
        var all = Read().Where(entry => !vectors.ContainsKey(entry.Key)).Concat(vectors).ToList();
        var kept = all.Count <= MostTexts ? all : [.. vectors];
        if (kept.Sum(entry => (3L * entry.Key.Length) + (sizeof(float) * (entry.Value.Length + 3))) > MostBytes)
        {
            return;
        }

        try
        {
            AtomicFile.WriteDurably(FilePath, file => Write(file, kept));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A cache may be read-only or full.
        }
    }

    private Dictionary<string, float[]> Parse(byte[] file)
    {
        var vectors = new Dictionary<string, float[]>();
        var content = new ArraySegment<byte>(file)[SHA256.HashSizeInBytes..];
        using var reader = new BinaryReader(new MemoryStream(file, content.Offset, content.Count));
        if (file.AsSpan().StartsWith(SHA256.HashData(content)) && reader.ReadString() == _heading)
        {
            while (reader.BaseStream.Position < content.Count)
            {
                var text = reader.ReadString();
                var vector = vectors[text] = new float[reader.ReadInt32()];
                reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(vector.AsSpan()));
            }
        }

        return vectors;
    }

    private void Write(Stream file, List<KeyValuePair<string, float[]>> vectors)
    {
        using var writer = new BinaryWriter(file, Encoding.UTF8, leaveOpen: true);
        writer.Write(new byte[SHA256.HashSizeInBytes]);
        writer.Write(_heading);
        foreach (var (text, vector) in vectors)
        {
            writer.Write(text);
            writer.Write(vector.Length);
            writer.Write(MemoryMarshal.AsBytes(vector.AsSpan()));
        }

        file.Position = SHA256.HashSizeInBytes;
        var checksum = SHA256.HashData(file);
        file.Position = 0;
        file.Write(checksum);
    }
}
