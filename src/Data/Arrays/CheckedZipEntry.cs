using System.IO.Compression;
using System.IO.Hashing;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Arrays;

/// <summary>The content of a zip entry. ZipArchive does not compare it with its checksum, so the last read does.</summary>
internal sealed class CheckedZipEntry(ZipArchiveEntry entry) : ForwardStream
{
    private readonly Stream _content = entry.Open();
    private readonly Crc32 _checksum = new();
    private long _left = entry.Length;

    public override int Read(Span<byte> buffer)
    {
        var count = _content.Read(buffer);
        _checksum.Append(buffer[..count]);
        _left -= count;
        return _left > 0 || _checksum.GetCurrentHashAsUInt32() == entry.Crc32
            ? count
            : throw new InvalidDataException("an array disagrees with its checksum");
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }
}
