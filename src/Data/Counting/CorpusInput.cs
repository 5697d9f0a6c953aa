using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace NeuroBasis.Data.Counting;

/// <summary>Expands a corpus file as it is read. Its first bytes tell the compression, whatever its name.</summary>
internal sealed class CorpusInput : ForwardStream
{
    // As `zstd --long=31` writes them. The memory is taken only for a file that asks for it.
    private const int LargestZstdWindowLog = 31;

    private readonly FileStream _file;
    private readonly string _path;
    private readonly Compression _compression;
    private Stream? _member;
    private long _expanded;

    private CorpusInput(FileStream file, string path, Compression compression) =>
        (_file, _path, _compression) = (file, path, compression);

    public static Stream Open(string path)
    {
        var file = ByteInput.OpenStored(path);
        Span<byte> head = stackalloc byte[5];
        file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return head switch
        {
            [0x1F, 0x8B, ..] => new GzipInput(file, path),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17] =>
                new CorpusInput(file, path, new("bz2", OpenBzip2)),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z'] =>
                new CorpusInput(file, path, new("xz", from => new XZStream(from))),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] =>
                new CorpusInput(file, path, new("zstd", OpenZstd)),
            _ => file,
        };
    }

    public override int Read(Span<byte> buffer)
    {
        var count = buffer.IsEmpty ? 0 : Expand(buffer);
        Limits.Require(_expanded += count, Limits.ExpansionOf(_file.Length), _path, "bytes when decompressed");
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _member?.Dispose();
        _file.Dispose();
        base.Dispose(disposing);
    }

    private static BZip2Stream OpenBzip2(Stream file) =>
        BZip2Stream.Create(file, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true);

    private static ZstdSharp.DecompressionStream OpenZstd(Stream file)
    {
        var stream = new ZstdSharp.DecompressionStream(file, checkEndOfStream: true, leaveOpen: true);
        stream.SetParameter(ZstdSharp.Unsafe.ZSTD_dParameter.ZSTD_d_windowLogMax, LargestZstdWindowLog);
        return stream;
    }

    // Parallel compressors and `cat` make files of several members, and a decoder stops after one.
    private int Expand(Span<byte> buffer)
    {
        try
        {
            while (_member is not null || SkipPadding())
            {
                _member ??= _compression.OpenMember(_file);
                if (_member.Read(buffer) is > 0 and var count)
                {
                    return count;
                }

                _member.Dispose();
                _member = null;
            }

            return 0;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Damage shows as almost any kind of exception inside the decoders.
            throw new InputException(
                $"{_path} is a damaged or cut-off {_compression.Name} file ({error.Message.TrimEnd('.')}). " +
                "Copy or download it again.", error);
        }
    }

    /// <summary>Passes the zeros that may follow a member. False at the end of the file.</summary>
    private bool SkipPadding()
    {
        int next;
        while ((next = _file.ReadByte()) == 0)
        {
        }

        _file.Position -= next < 0 ? 0 : 1;
        return next > 0;
    }

    private sealed record Compression(string Name, Func<Stream, Stream> OpenMember);
}
