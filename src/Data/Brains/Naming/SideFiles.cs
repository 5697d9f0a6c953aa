namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Finds the names and the mask that lie beside a response file.</summary>
internal static class SideFiles
{
    private static readonly string[] NamesEndings =
        ["events.tsv", "names.txt", "names.tsv", "names.csv", "names.npy", "conditions.tsv"];
    private static readonly string[] MaskEndings = ["mask.nii.gz", "mask.nii", "desc-brain_mask.nii.gz", "desc-brain_mask.nii"];
    private static readonly string[] ImageEndings = [".nii.gz", ".nii", ".hdr"];

    public static string? FindNames(string path) =>
        Find(path, NamesEndings, [$"{NameParts.Stem(path)}.tsv", $"{NameParts.Stem(path)}.txt"]);

    public static string? FindMask(string path) => Find(path, MaskEndings, []);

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

    private static string? Find(string path, string[] endings, string[] sameStem)
    {
        // For sub-01_task-nouns_betas: that stem, then sub-01_task-nouns, then sub-01, then the folder's own.
        var parts = NameParts.Stem(path).Split('_');
        IEnumerable<string> Named(int partCount) =>
            endings.SelectMany(ending => "_.-".Select(joint => string.Join('_', parts[..partCount]) + joint + ending));

        return Named(parts.Length)
            .Concat(sameStem)
            .Concat(Enumerable.Range(1, parts.Length - 1).Reverse().SelectMany(Named))
            .Concat(endings)
            .Select(name => Path.Combine(Path.GetDirectoryName(path) ?? "", name))
            .FirstOrDefault(found => found != path && File.Exists(found));
    }
}
