using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains;

/// <summary>Finds the names and the mask that lie beside a response file.</summary>
internal static class SideFiles
{
    private static readonly string[] NamesEndings = ["events.tsv", "names.txt", "names.tsv", "names.csv", "names.npy"];
    private static readonly string[] MaskEndings = ["mask.nii.gz", "mask.nii", "desc-brain_mask.nii.gz", "desc-brain_mask.nii"];

    public static string? FindNames(ResponseSource source) =>
        Find(source, NamesEndings, [$"{ByteInput.Stem(source.Path)}.tsv", $"{ByteInput.Stem(source.Path)}.txt"]);

    public static string? FindMask(ResponseSource source) => Find(source, MaskEndings, []);

    private static string? Find(ResponseSource source, string[] endings, string[] sameStem)
    {
        // For sub-01_task-nouns_betas: that stem, then sub-01_task-nouns, then sub-01, then the folder's own.
        var parts = ByteInput.Stem(source.Path).Split('_');
        IEnumerable<string> Named(int partCount) =>
            endings.SelectMany(ending => "_.-".Select(joint => string.Join('_', parts[..partCount]) + joint + ending));

        var folder = Path.GetDirectoryName(source.Path) ?? "";
        var found = Named(parts.Length)
            .Concat(sameStem)
            .Concat(Enumerable.Range(1, parts.Length - 1).Reverse().SelectMany(Named))
            .Concat(endings)
            .FirstOrDefault(name => File.Exists(Path.Combine(folder, name)));
        if (endings.Contains(found))
        {
            source.Options.Warn?.Invoke($"using the folder's {found}, since there is none for this participant alone.");
        }

        return found is null ? null : Path.Combine(folder, found);
    }
}
