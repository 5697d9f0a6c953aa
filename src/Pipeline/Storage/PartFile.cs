using System.Buffers.Binary;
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
        List<ReadOnlyMemory<byte>> body = [Tag.ToArray()];
        foreach (var (item, result) in items)
        {
            var heading = new byte[2 * sizeof(int)];
            BinaryPrimitives.WriteInt32LittleEndian(heading, item);
            BinaryPrimitives.WriteInt32LittleEndian(heading.AsSpan(sizeof(int)), result.Length);
            body.AddRange(heading, result);
        }

        var checksum = Checksum(phaseFolder, identity, body);
        AtomicFile.WriteDurably(Path.Combine(phaseFolder, Convert.ToHexStringLower(checksum, 0, 8) + Extension), file =>
        {
            body.ForEach(piece => file.Write(piece.Span));
            file.Write(checksum);
        });
    }

    /// <summary>The part's items, or null if it is damaged.</summary>
    public static List<KeyValuePair<int, byte[]>>? Read(string path, string identity)
    {
        var bytes = File.ReadAllBytes(path);
        var end = bytes.Length - SHA256.HashSizeInBytes;
        if (end < Tag.Length
            || !bytes.AsSpan().StartsWith(Tag)
            || !bytes.AsSpan(end).SequenceEqual(Checksum(Path.GetDirectoryName(path)!, identity, [bytes.AsMemory(0, end)])))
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

    private static byte[] Checksum(string phaseFolder, string identity, List<ReadOnlyMemory<byte>> body)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{identity}/{Path.GetFileName(phaseFolder)}/"));
        body.ForEach(piece => hash.AppendData(piece.Span));
        return hash.GetHashAndReset();
    }
}
