using System.Buffers.Binary;
using System.Text;
using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>word2vec's binary format: a line of two sizes, then for each token its bytes, a space and 32-bit floats.</summary>
internal static class BinaryVectors
{
    private const int LongestSizes = 64;

    /// <summary>Whether a line of sizes is followed by a token and then by anything but printed numbers.</summary>
    public static bool Matches(ReadOnlySpan<byte> head)
    {
        var end = head.IndexOf((byte)'\n');
        if (end is < 0 or > LongestSizes
            || TextVectors.Sizes(Encoding.Latin1.GetString(head[..end]).Trim()) is not (_, var dimensions))
        {
            return false;
        }

        // Printed numbers take at least two bytes each, so this stretch ends within the first line of a text file.
        var first = head[(end + 1)..];
        first = first[(first.IndexOf((byte)' ') + 1)..];
        var stretch = first[..(int)Math.Min(first.Length, (2L * dimensions) - 1)];
        return (stretch.ContainsAnyInRange<byte>(127, 255) && !System.Text.Unicode.Utf8.IsValid(stretch))
            || first.ContainsAnyInRange<byte>(0, 8) && first.Count((byte)'.') * 20 < first.Length;
    }

    public static NamedTable Read(string path, ReadOptions options) => BinaryFile.Guard(path, () =>
    {
        using var file = ByteInput.Open(path);
        var (count, dimensions) = TextVectors.Sizes(ReadUntil(file, '\n').Trim())
            ?? throw new InvalidDataException("it gives no sizes");
        var rows = new VectorRows(path, dimensions, options.WantedRows);
        var bytes = new byte[dimensions * sizeof(float)];
        for (var read = 0L; read < count; read++)
        {
            options.Cancellation.ThrowIfCancellationRequested();

            // The original tool ends each vector with a line break, and gensim does not.
            var token = ReadUntil(file, ' ').TrimStart('\n');
            file.ReadExactly(bytes);
            if (rows.RowOf(token) is { } row)
            {
                rows.Add(
                    row, token, [.. bytes.Chunk(sizeof(float)).Select(value => BinaryPrimitives.ReadSingleLittleEndian(value))]);
            }
        }

        return file.ReadByte() is -1 or '\n' && file.ReadByte() == -1
            ? rows.ToTable()
            : throw new InvalidDataException($"it goes on after the {count} vectors that it declares");
    });

    private static string ReadUntil(Stream file, char end)
    {
        Span<byte> text = stackalloc byte[Limits.NameLength];
        for (var length = 0; length < text.Length; length++)
        {
            var next = file.ReadByte();
            if (next == end)
            {
                return Encoding.UTF8.GetString(text[..length]);
            }

            text[length] = next >= 0 ? (byte)next : throw new EndOfStreamException();
        }

        throw new InvalidDataException($"a token is longer than {Limits.NameLength} bytes");
    }
}
