using System.Runtime.CompilerServices;

namespace NeuroBasis.Data.Arrays;

/// <summary>
/// Stops PureHDF from following a damaged file for ever. It trusts the file's links and lengths, but each step of a loop or a
/// recursion has to read, so the stream can watch the stack and the amount of reading.
/// </summary>
internal sealed class WatchedStream(Stream inner) : Stream
{
    private const int ReadsPerByte = 4;

    private readonly long _length = inner.Length;
    private long _allowance;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => _length;

    public override long Position
    {
        get => inner.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    /// <summary>Allows the reading that one more object can need.</summary>
    public void Renew() => _allowance = ReadsPerByte * _length;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        // Long reads are cheap, and PureHDF reads all of a group's names again for each member.
        _allowance -= 1 + (buffer.Length / 1024);
        if (_allowance < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InvalidDataException("its parts refer to each other in a circle");
        }

        inner.ReadExactly(buffer);
        return buffer.Length;
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
