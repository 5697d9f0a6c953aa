using System.IO.Enumeration;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>A file of the corpus.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Bytes">Its size as stored.</param>
internal sealed record CorpusFile(string Path, long Bytes)
{
    /// <summary>Web 1T's indexes, its token total and its second copy of the unigrams, and Google Books' totals.</summary>
    public bool IsNgramExtra => System.IO.Path.GetFileName(Path) is var name
        && (name is "total" or "vocab_cs" or "vocab_cs.gz" || name.EndsWith("gm.idx", StringComparison.Ordinal)
            || name.Contains("totalcounts", StringComparison.Ordinal));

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
