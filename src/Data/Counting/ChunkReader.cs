using System.Text;
using System.Text.Unicode;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>A piece of a file, as valid UTF-8.</summary>
/// <param name="Path">The file.</param>
/// <param name="FirstLine">The line on which the text starts.</param>
/// <param name="Context">The window's worth of text before it, which an earlier chunk has counted.</param>
/// <param name="Text">What this chunk counts.</param>
internal sealed record Chunk(string Path, long FirstLine, ReadOnlyMemory<byte> Context, ReadOnlyMemory<byte> Text)
{
    public NgramLayout Layout { get; init; }
}

internal interface IChunkScanner
{
    void Scan(Chunk chunk);
}

/// <summary>Deals one file out in chunks to any number of threads. Where it cuts depends on the file alone.</summary>
internal sealed class ChunkReader(CorpusFile file, bool isText, CountSettings settings) : IDisposable
{
    private const int MostContextBytes = 1 << 16;

    private readonly Lock _gate = new();
    private Stream? _stream;
    private NgramLayout _layout;
    private Encoding _repair = Encoding.UTF8;
    private byte[] _context = [];
    private byte[] _unread = [];
    private long _line = 1;
    private long _bytesReported;

    public bool IsFinished { get; private set; }

    private static ReadOnlySpan<byte> Spaces => " \t\r\n"u8;

    public static byte[] NewBuffer(CountSettings settings) => new byte[MostContextBytes + settings.ChunkBytes];

    /// <summary>The next chunk, held in the caller's buffer, and about how much of the stored file it stands for.</summary>
    public (Chunk Chunk, long StoredBytes)? Next(byte[] buffer)
    {
        Chunk chunk;
        long stored;
        lock (_gate)
        {
            if (IsFinished)
            {
                return null;
            }

            chunk = Read(buffer);
            stored = Math.Min(file.Bytes - _bytesReported, IsFinished ? long.MaxValue : chunk.Text.Length);
            _bytesReported += stored;
        }

        return (chunk with { Context = Repaired(chunk.Context), Text = Repaired(chunk.Text) }, stored);
    }

    public void Dispose()
    {
        IsFinished = true;
        _stream?.Dispose();
        (_stream, _context, _unread) = (null, [], []);
    }

    private Chunk Read(byte[] buffer)
    {
        var isFirst = _stream is null;
        _stream ??= Open();
        var start = _context.Length;
        var text = buffer.AsSpan(start, settings.ChunkBytes);
        _context.CopyTo(buffer, 0);
        _unread.CopyTo(text);
        var free = text[_unread.Length..];
        var length = _unread.Length + _stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        if (length < text.Length)
        {
            Dispose();
        }
        else
        {
            length = isText ? CutBeforeWord(text) : CutAfterLine(text);
            _unread = text[length..].ToArray();
            _context = isText ? LastWindow(buffer.AsSpan(0, start + length)) : [];
        }

        var mark = isFirst && text[..length].StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        var chunk = new Chunk(file.Path, _line, buffer.AsMemory(0, start), buffer.AsMemory(start + mark, length - mark));
        _line += text[..length].Count((byte)'\n');
        return chunk with { Layout = _layout };
    }

    private Stream Open()
    {
        var sample = new CorpusSample(file.Path, settings.Reading);
        if (isText)
        {
            CheckIsText(sample);
        }

        var stream = CorpusInput.Open(file.Path);
        if (sample.Encoding.CodePage == Encoding.UTF8.CodePage)
        {
            _repair = sample.Encoding;
        }
        else
        {
            stream = Encoding.CreateTranscodingStream(stream, sample.Encoding, Encoding.UTF8);
        }

        _layout = sample.Layout;
        var isJson = isText && (settings.Format is null ? sample.IsJson : settings.Format == CorpusFormat.Jsonl);
        return isJson ? new JsonTextStream(stream, file.Path, _repair, settings) : stream;
    }

    // Only the largest file was asked whether the corpus is text.
    private void CheckIsText(CorpusSample sample)
    {
        if (settings.Format is null && sample.IsNgrams)
        {
            throw new InputException(
                $"{file.Path} looks like n-gram counts, but the largest file is text. Count them apart, or use --format text.");
        }

        if (settings.Format is null && sample is { IsDoubtful: true, HasOneLine: false })
        {
            settings.Reading.Warn?.Invoke($"{sample.Doubt} It was read as text, like the largest file.");
        }
    }

    private ReadOnlyMemory<byte> Repaired(ReadOnlyMemory<byte> text) =>
        Utf8.IsValid(text.Span) ? text : Encoding.UTF8.GetBytes(_repair.GetString(text.Span));

    // Cutting after a whole run of spaces splits no token, no blank line and no point from what follows it.
    private static int CutBeforeWord(ReadOnlySpan<byte> text) => text.TrimEnd(Spaces).LastIndexOfAny(Spaces) is >= 0 and var space
        ? space + 1
        : text.LastIndexOfAnyExceptInRange<byte>(0x80, 0xBF) is > 0 and var character ? character : text.Length;

    private int CutAfterLine(ReadOnlySpan<byte> text)
    {
        var end = text.LastIndexOfAny((byte)'\n', (byte)'\r');
        Limits.Require(text.Length - end, text.Length, file.Path, "bytes in a line");
        return end + 1;
    }

    /// <summary>An end of the text that starts after a space and holds a phrase and a window of tokens.</summary>
    private byte[] LastWindow(ReadOnlySpan<byte> text)
    {
        text = text[Math.Max(0, text.Length - MostContextBytes)..];
        var start = text.Length;
        for (var words = 0; words < settings.Window + Phrases.MostTokens && start > 0;)
        {
            var before = text[..start].TrimEnd(Spaces);
            start = before.LastIndexOfAny(Spaces) + 1;
            words += Encoding.UTF8.GetString(before[start..]).EnumerateRunes().Any(Rune.IsLetterOrDigit) ? 1 : 0;
        }

        return text[start..].ToArray();
    }
}
