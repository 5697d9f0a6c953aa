using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>The names files or masks that the user gave: one for all responses, or one for each of their parts.</summary>
/// <param name="setting">The option or field, for messages.</param>
/// <param name="files">As they were given.</param>
internal sealed class SideFileList(string setting, List<string> files)
{
    private readonly ILookup<(string?, double?, double?), string> _byOwner = files.ToLookup(OwnerOf);

    public IReadOnlyList<string> Files => files;

    /// <summary>The one that goes with a file of responses.</summary>
    /// <param name="responses">That file.</param>
    /// <param name="parts">The ways to divide the responses: what into, how many of those, and which the file belongs to.</param>
    public string? For(string responses, params (string Unit, int Count, int Place)[] parts)
    {
        if (files.Count <= 1)
        {
            return files.SingleOrDefault();
        }

        var paired = Array.FindIndex(parts, part => part.Count == files.Count) is >= 0 and var fitting
            ? files[parts[fitting].Place]
            : throw new InputException(
                $"{setting} names {files.Count} files for " +
                $"{string.Join(" in ", parts.DistinctBy(part => part.Count).Select(part => $"{part.Count} {part.Unit}"))}. " +
                "Give one for all, or one for each.");

        // A shell puts run-10 before run-2, and a folder or a pattern does not.
        var owner = OwnerOf(responses);
        return owner == default || OwnerOf(paired) == owner || !_byOwner.Contains(owner) ? paired : throw new InputException(
            $"{setting} pairs {responses} with {paired}, although it has {_byOwner[owner].First()}. " +
            "Give both in the same order.");
    }

    private static (string? Subject, double? Session, double? Run) OwnerOf(string path)
    {
        var (session, run) = NameParts.SessionAndRun(path);
        return (NameParts.Subject(Path.GetFileName(path)), session, run);
    }
}
