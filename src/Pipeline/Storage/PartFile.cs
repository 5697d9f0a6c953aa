using System.Security.Cryptography;
using System.Text;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>
/// Some items of one phase: a tag with the format's version, then (number, length, bytes) per item, then a SHA-256. The
/// checksum also covers the run's identity and the phase's name, so a part from anywhere else counts as damaged.
/// </summary>
internal static class PartFile
{
    public const string Extension = ".part";

    private static ReadOnlySpan<byte> Tag => "NBPART1\n"u8;

    public static void Write(string phaseFolder, string identity, IEnumerable<KeyValuePair<int, byte[]>> items)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        writer.Write(Tag);
        foreach (var (item, result) in items)
        {
            writer.Write(item);
            writer.Write(result.Length);
            writer.Write(result);
        }

        var checksum = Checksum(phaseFolder, identity, body.GetBuffer().AsSpan(0, (int)body.Length));
        writer.Write(checksum);
        AtomicFile.Write(Path.Combine(phaseFolder, Convert.ToHexStringLower(checksum, 0, 8) + Extension), body.WriteTo);
    }

    /// <summary>The part's items, or null if it is damaged.</summary>
    public static List<KeyValuePair<int, byte[]>>? Read(string path, string identity)
    {
        var bytes = File.ReadAllBytes(path);
        var end = bytes.Length - SHA256.HashSizeInBytes;
        if (end < Tag.Length
            || !bytes.AsSpan().StartsWith(Tag)
            || !bytes.AsSpan(end).SequenceEqual(Checksum(Path.GetDirectoryName(path)!, identity, bytes.AsSpan(0, end))))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, Tag.Length, end - Tag.Length));
        var items = new List<KeyValuePair<int, byte[]>>();
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            items.Add(new(reader.ReadInt32(), reader.ReadBytes(reader.ReadInt32())));
        }

        return items;
    }

    private static byte[] Checksum(string phaseFolder, string identity, ReadOnlySpan<byte> body)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{identity}/{Path.GetFileName(phaseFolder)}/"));
        hash.AppendData(body);
        return hash.GetHashAndReset();
    }
}
