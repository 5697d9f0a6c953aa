namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Finds the names and the mask that lie beside a response file.</summary>
/// <param name="responses">Files that hold responses, and so are no masks whatever their names.</param>
internal sealed class SideFiles(IReadOnlySet<string>? responses = null)
{
    private static readonly string[] NamesEndings =
        ["events.tsv", "names.txt", "names.tsv", "names.csv", "names.npy", "conditions.tsv"];
    private static readonly string[] MaskEndings = ["mask.nii.gz", "mask.nii", "desc-brain_mask.nii.gz", "desc-brain_mask.nii"];
    private static readonly string[] ImageEndings = [".nii.gz", ".nii", ".hdr"];

    // With a file per trial, asking a network drive for every possible name would take minutes.
    private readonly Dictionary<string, HashSet<string>?> _listings = [];

    public string? FindNames(string path) =>
        Find(path, NamesEndings, [$"{NameParts.Stem(path)}.tsv", $"{NameParts.Stem(path)}.txt"]);

    public string? FindMask(string path) => Find(path, MaskEndings, []);

    /// <summary>The NIfTI image of this name in a folder, with whichever extension it has.</summary>
    public static string? Image(string folder, string stem) =>
        ImageEndings.Select(ending => Path.Combine(folder, stem + ending)).FirstOrDefault(File.Exists);

    /// <summary>Warns of a file that was found for the whole folder, which other participants may share.</summary>
    public static void WarnIfShared(string found, ResponseSource source)
    {
        var name = Path.GetFileName(found);
        if (!source.OwnsFolder && NamesEndings.Concat(MaskEndings).Contains(name))
        {
            source.Options.Warn?.Invoke($"using the folder's {name}, since there is none for this participant alone.");
        }
    }

    private string? Find(string path, string[] endings, string[] sameStem)
    {
        // For sub-01_task-nouns_betas: that stem, then sub-01_task-nouns, then sub-01, then the folder's own.
        var parts = NameParts.Stem(path).Split('_');
        IEnumerable<string> Named(int partCount) =>
            endings.SelectMany(ending => "_.-".Select(joint => string.Join('_', parts[..partCount]) + joint + ending));

        var folder = Path.GetDirectoryName(path) ?? "";
        var listing = Listing(folder);
        return Named(parts.Length)
            .Concat(sameStem)
            .Concat(Enumerable.Range(1, parts.Length - 1).Reverse().SelectMany(Named))
            .Concat(endings)
            .Where(name => listing?.Contains(name) != false)
            .Select(name => Path.Combine(folder, name))
            .FirstOrDefault(found => found != path && responses?.Contains(found) != true && File.Exists(found));
    }

    /// <summary>Null for a folder whose files can be read but not listed.</summary>
    private HashSet<string>? Listing(string folder)
    {
        if (!_listings.TryGetValue(folder, out var names))
        {
            var files = Directory.EnumerateFiles(Path.Combine(folder, "."), "*", new EnumerationOptions { AttributesToSkip = 0 });
            names = files.Select(file => Path.GetFileName(file)).ToHashSet(StringComparer.OrdinalIgnoreCase);
            _listings[folder] = names = names.Count > 0 ? names : null;
        }

        return names;
    }
}
