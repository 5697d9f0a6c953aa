using System.Text;
using System.Text.Unicode;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables;

/// <summary>The one place where bytes become text: gzip, byte-order marks, UTF-16 and legacy code pages.</summary>
internal static class TextInput
{
    public const int SniffedBytes = 1 << 20;

    /// <summary>
    /// Opens a text file. Bytes that are not UTF-8 are read as Windows-1252 with a warning, where that is plausible.
    /// </summary>
    public static StreamReader Open(string path, ReadOptions options) => Open(path, Detect(path, options));

    /// <summary>Opens a large file from elsewhere, in which a few badly encoded lines do no harm.</summary>
    public static StreamReader OpenLeniently(string path, ReadOptions options) =>
        Open(path, Detect(path, options, lenient: true));

    /// <summary>A whole manifest or word list.</summary>
    public static string ReadAll(string path, ReadOptions options)
    {
        using var reader = Open(path, options);
        var text = new StringBuilder();
        var buffer = new char[1 << 14];
        while (reader.Read(buffer) is > 0 and var count)
        {
            Limits.Require(text.Append(buffer, 0, count).Length, Limits.SmallFileBytes, path, "characters");
        }

        return text.ToString();
    }

    /// <summary>Every line, whatever ends it. Unlike ReadLine, this refuses a line past the limit.</summary>
    public static IEnumerable<string> Lines(TextReader reader, string path)
    {
        var buffer = new char[1 << 16];
        var line = new StringBuilder();
        var followsReturn = false;
        while (reader.Read(buffer) is > 0 and var count)
        {
            var start = 0;
            while (buffer.AsSpan(start, count - start).IndexOfAny('\r', '\n') is >= 0 and var length)
            {
                var end = buffer[start + length];
                if (!(followsReturn && end == '\n' && length == 0))
                {
                    yield return line.Length == 0
                        ? new string(buffer, start, length)
                        : line.Append(buffer, start, length).ToString();
                    line.Clear();
                }

                followsReturn = end == '\r';
                start += length + 1;
            }

            followsReturn &= start == count;
            Limits.Require(line.Append(buffer, start, count - start).Length, Limits.LineLength, path, "characters in a line");
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }

    /// <summary>The code page of that name or number.</summary>
    public static Encoding Named(string name)
    {
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        var legacy = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(number, out var page)
                ? legacy.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : legacy.GetEncoding(name)
                    ?? Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding {name} is not known. Examples: utf-8, windows-1251, gbk, shift_jis.", error);
        }
    }

    /// <summary>The file's encoding. A Unicode one has a preamble, which makes StreamReader skip a byte-order mark.</summary>
    public static Encoding Detect(string path, ReadOptions options, bool lenient = false) =>
        Detect(path, ByteInput.Head(path, SniffedBytes), options, lenient);

    /// <summary>The same, from the first <see cref="SniffedBytes"/> of the file's content.</summary>
    public static Encoding Detect(string path, byte[] head, ReadOptions options, bool lenient = false)
    {
        switch (head)
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..]:
                return Encoding.BigEndianUnicode;
        }

        if (head.ContainsAnyInRange<byte>(0, 8) && head.Count(value => value < 9) > 4 + (head.Length / 100))
        {
            throw new InputException($"{path} is not text, nor a format that can be read here. Save it as CSV or plain text.");
        }

        // One run may mix clean files with legacy ones, so the option yields to text that is plainly UTF-8.
        var wholeLines = head.Length < SniffedBytes
            ? head
            : head.AsSpan(0, head.AsSpan().LastIndexOfAnyInRange<byte>(0, 127) + 1);
        if (options.Encoding is { } name && (Ascii.IsValid(wholeLines) || !Utf8.IsValid(wholeLines)))
        {
            return Named(name);
        }

        if (!lenient && HasForeignWords(wholeLines))
        {
            throw new InputException(
                $"{path} is not UTF-8, and its encoding cannot be told. Save it as UTF-8, or name its code page, " +
                "as in --encoding windows-1251 or --encoding gbk.");
        }

        var warning = $"{Path.GetFileName(path)} has bytes that are not UTF-8; they were read as Windows-1252. " +
            "Use --encoding if the file has another code page.";
        return Encoding.GetEncoding(
            "utf-8", EncoderFallback.ReplacementFallback, new WesternFallback(() => options.Warn?.Invoke(warning)));
    }

    private static StreamReader Open(string path, Encoding encoding) =>
        new(ByteInput.Open(path), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);

    // Western accents stand alone or in pairs among ASCII letters. Longer runs are words of some other script.
    private static bool HasForeignWords(ReadOnlySpan<byte> text)
    {
        while (text.IndexOfAnyInRange<byte>(128, 255) is >= 0 and var start)
        {
            text = text[start..];
            var length = text.IndexOfAnyInRange<byte>(0, 127) is >= 0 and var end ? end : text.Length;
            if (length >= 4 && !Utf8.IsValid(text[..length]))
            {
                return true;
            }

            text = text[length..];
        }

        return false;
    }
}
