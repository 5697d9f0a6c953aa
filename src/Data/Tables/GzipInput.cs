using System.IO.Compression;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>
/// Expands a gzip file. GZipStream takes a cut-off file for a finished one, so it is fed one more gzip member after
/// the file's last byte: that member comes out intact only if the file's own had ended.
/// </summary>
internal sealed class GzipInput : ForwardStream
{
    private const byte Marker = 0xA5;

    private readonly FileThenMarker _source;
    private readonly GZipStream _gzip;
    private readonly string _path;
    private readonly long _limit;
    private long _expanded;
    private bool _hasEnded;

    public GzipInput(FileStream file, string path)
    {
        _path = path;
        _limit = Limits.ExpansionOf(file.Length);
        _source = new FileThenMarker(file);
        _gzip = new GZipStream(_source, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_hasEnded || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            var count = _gzip.Read(buffer);
            _hasEnded = _source.IsPastFile;
            if (_hasEnded)
            {
                return buffer[..count] is [Marker] ? 0 : throw new InvalidDataException("The last gzip member has no end.");
            }

            Limits.Require(_expanded += count, _limit, _path, "bytes when decompressed");
            return count;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException($"{_path} is a damaged or cut-off gzip file. Copy or download it again.", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private sealed class FileThenMarker(FileStream file) : ForwardStream
    {
        private readonly MemoryStream _member = MarkerMember();

        public bool IsPastFile => _member.Position > 0;

        public override int Read(Span<byte> buffer) => file.Read(buffer) is > 0 and var count ? count : _member.Read(buffer);

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            _member.Dispose();
            base.Dispose(disposing);
        }

        private static MemoryStream MarkerMember()
        {
            var member = new MemoryStream();
            using (var gzip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            {
                gzip.WriteByte(Marker);
            }

            member.Position = 0;
            return member;
        }
    }
}
