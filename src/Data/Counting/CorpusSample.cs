using System.Text;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>What the start of a corpus file shows about its content.</summary>
internal sealed partial class CorpusSample
{
    private const int SampledLines = 20;
    private const int SampledBytes = 1 << 16;

    // Published n-grams have at most this many tokens. Longer lines with a number are more often labelled sentences.
    private const int UsualLongest = 7;

    private readonly string _path;
    private readonly List<string> _lines;
    private readonly List<(int Order, long Count)> _ngrams = [];

    public CorpusSample(string path, ReadOptions options)
    {
        _path = path;
        var head = Head(path);
        Encoding = TextInput.Detect(path, head, options);
        var quiet = Encoding.CodePage == Encoding.UTF8.CodePage ? Encoding.UTF8 : Encoding;
        var start = quiet.GetString(head, 0, Math.Min(head.Length, SampledBytes)).TrimStart('\uFEFF');

        // The last piece is the rest of the sample, or a line that was cut.
        var pieces = start.Split(
            ['\r', '\n'], SampledLines + 1, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        _lines = [.. pieces.Length > SampledLines || (pieces.Length > 1 && head.Length > SampledBytes) ? pieces[..^1] : pieces];

        // A title or a comment above JSON records must not make them pass for text.
        IsJson = _lines.Take(3).Prepend(start).Any(JsonStart().IsMatch) || (start.StartsWith('"') && JsonName().IsMatch(path));

        // Of two numbers on a line, only a known layout says which is the count.
        var fitting = Enum.GetValues<NgramLayout>().Where(layout => IsMost(NgramsIn(layout).Count)).ToList();
        if (fitting is [var layout, ..]
            && (layout < NgramLayout.CountLast || (fitting.Count == 1 && !IsMost(_lines.Count(TwoNumbers().IsMatch)))))
        {
            (Layout, _ngrams) = (layout, NgramsIn(layout));
        }

        IsDoubtful = !IsJson && !IsNgrams && (IsMost(_lines.Count(EndsInCount().IsMatch))
            || fitting.Any(layout => IsMost(NgramsIn(layout).Count(ngram => ngram.Order <= UsualLongest))));
    }

    public Encoding Encoding { get; }

    public bool IsJson { get; }

    /// <summary>How to read the lines if they are n-gram counts.</summary>
    public NgramLayout Layout { get; } = NgramLayout.Web1T;

    /// <summary>Whether the lines are n-gram counts beyond doubt.</summary>
    public bool IsNgrams => Layout < NgramLayout.CountLast && _ngrams.Count > 0
        && _ngrams.All(ngram => ngram is { Order: <= UsualLongest, Count: > 0 });

    /// <summary>Whether the lines may be n-gram counts as well as text.</summary>
    public bool IsDoubtful { get; }

    public bool HasOneLine => _lines.Count == 1;

    /// <summary>The n-gram lengths in the first lines, a bit for each.</summary>
    public int Orders => _ngrams.Aggregate(0, (bits, ngram) => bits | (1 << ngram.Order));

    public string Doubt =>
        $"{_path} looks like counts, with lines such as {Names.Quote(_lines[0].Replace('\t', ' '))}, but it could be text.";

    /// <summary>The format, where there is no doubt about it.</summary>
    public CorpusFormat Format => IsJson ? CorpusFormat.Jsonl
        : IsNgrams ? CorpusFormat.Ngrams
        : !IsDoubtful ? CorpusFormat.Text
        : throw new InputException(_ngrams.Count > 0
            ? $"{Doubt} Say which, with --format ngrams or --format text."
            : $"{Doubt} Convert it to tokens, a tab and a whole number, or use --format text.");

    private static byte[] Head(string path)
    {
        using var stream = CorpusInput.Open(path);
        var head = new byte[stream.CanSeek ? Math.Min(TextInput.SniffedBytes, stream.Length) : TextInput.SniffedBytes];
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        var isArchive = head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'7', (byte)'z', 0xBC, 0xAF, ..]
            or [4, 0x22, 0x4D, 0x18, ..]
            || (head.Length > 512 && head.AsSpan(257).StartsWith("ustar"u8) && head.AsSpan(0, 257).Contains((byte)0));
        return !isArchive ? head : throw new InputException(
            $"{path} is an archive (zip, tar, 7z or lz4). Unpack it first. Single files may stay in gzip, bz2, xz or zstd.");
    }

    private bool IsMost(int lines) => 2 * lines > _lines.Count;

    private List<(int Order, long Count)> NgramsIn(NgramLayout layout)
    {
        var ngrams = new List<(int, long)>();
        foreach (var line in _lines.Where(line => char.IsAsciiDigit(line[0]) || char.IsAsciiDigit(line[^1])))
        {
            var bytes = Encoding.UTF8.GetBytes(line);
            if (NgramLine.TryParse(layout, bytes, out var tokens, out var count)
                && Encoding.UTF8.GetString(bytes[tokens]).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                    is { Length: <= NgramOrders.Longest } words)
            {
                ngrams.Add((words.Length, count));
            }
        }

        return ngrams;
    }

    [GeneratedRegex("""[\t,;]"?[0-9][0-9.eE+]*"?$""")]
    private static partial Regex EndsInCount();

    [GeneratedRegex(@"^[0-9]+\s+[0-9]+\s|\s[0-9][0-9.,]*\s+[0-9]+$")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex("""\A\s*(\[\s*)?\{\s*"[^"\n]*"\s*:""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\.(jsonl|ndjson)(\.\w+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex JsonName();
}
