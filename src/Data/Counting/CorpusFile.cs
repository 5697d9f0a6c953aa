using System.IO.Enumeration;
using System.Text;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>A file of the corpus.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Bytes">Its size as stored.</param>
internal sealed partial record CorpusFile(string Path, long Bytes)
{
    private const int SampledLines = 20;

    /// <summary>Web 1T's indexes, its token total, and its second copy of the unigrams.</summary>
    public bool IsWeb1TExtra => System.IO.Path.GetFileName(Path) is var name
        && (name is "total" or "vocab_cs" or "vocab_cs.gz" || name.EndsWith("gm.idx", StringComparison.Ordinal));

    /// <summary>The named files and everything visible under the named folders, each once, largest first.</summary>
    public static List<CorpusFile> Find(IEnumerable<string> paths, IEnumerable<string> leftOut)
    {
        var seen = leftOut.Select(System.IO.Path.GetFullPath).ToHashSet(StringComparer.Ordinal);
        List<CorpusFile> files = [.. paths
            .SelectMany(path => Directory.Exists(path) ? Under(path) : [path])
            .Select(Measure)
            .Where(file => file.Bytes > 0 && seen.Add(System.IO.Path.GetFullPath(file.Path)))
            .OrderByDescending(file => file.Bytes)
            .ThenBy(file => file.Path, StringComparer.Ordinal)];
        return files.Count > 0 ? files : throw new InputException($"There is no text to count in {Names.List(paths)}.");
    }

    /// <summary>
    /// The n-gram lengths in the first lines, a bit for each, or 0 unless most of those lines are n-gram counts.
    /// </summary>
    public int SampleOrders(ReadOptions options)
    {
        var lines = FirstLines(options);
        var orders = lines.Select(OrderOf).Where(order => order is > 0 and <= NgramOrders.Longest).ToList();
        return 2 * orders.Count > lines.Count ? orders.Aggregate(0, (bits, order) => bits | (1 << order)) : 0;
    }

    public CorpusFormat DetectFormat(ReadOptions options)
    {
        if (SampleOrders(options) != 0)
        {
            return CorpusFormat.Ngrams;
        }

        var lines = FirstLines(options);
        return 2 * lines.Count(EndsInCount().IsMatch) <= lines.Count ? CorpusFormat.Text : throw new InputException(
            $"{Path} looks like counts, but its lines are not tokens, a tab and a whole number. " +
            "Convert it to that layout, or use --format text if it is running text.");
    }

    private List<string> FirstLines(ReadOptions options)
    {
        using var reader = TextInput.OpenLeniently(Path, options with { Warn = null });
        var start = new char[1 << 14];
        return [.. new string(start, 0, reader.ReadBlock(start))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Take(SampledLines)];
    }

    [GeneratedRegex("""[\t,;]"?[0-9][0-9.eE+]*"?$""")]
    private static partial Regex EndsInCount();

    private static int OrderOf(string line) => NgramScanner.TryParse(Encoding.UTF8.GetBytes(line), out var tokens, out _)
        ? Encoding.UTF8.GetString(tokens).Split(' ', StringSplitOptions.RemoveEmptyEntries).Length
        : 0;

    private static CorpusFile Measure(string path)
    {
        using var file = ByteInput.OpenStored(path);
        return new CorpusFile(path, file.Length);
    }

    private static List<string> Under(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        try
        {
            return [.. new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
            {
                // Pipes and sockets have no length, and a linked folder could lead in a circle.
                ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && (entry.Length > 0 || IsLink(ref entry)),
                ShouldRecursePredicate = (ref entry) => !IsLink(ref entry),
            }];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The folder {folder} cannot be read: {error.Message}", error);
        }
    }

    private static bool IsLink(ref FileSystemEntry entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
}
