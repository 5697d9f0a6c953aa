using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Which part of an entry such as dog/dog_12s.jpg is the stimulus.</summary>
internal enum PathPart
{
    Folder,
    Stem,
    Whole,
}

/// <summary>One way to take the stimuli from a table of names.</summary>
/// <param name="Column">The column's heading, which is empty for a plain list.</param>
/// <param name="Part">The part of each entry.</param>
internal sealed partial record NameReading(string Column, PathPart Part)
{
    /// <summary>The reading of files' names that leaves iceCream as it is.</summary>
    public static NameReading Unsplit { get; } = new("the files' names", PathPart.Whole);

    /// <summary>What is added to names that are numbers, where the features count the same things from another start.</summary>
    public int Shift { get; init; }

    /// <summary>"dog_12s" for img/dog_12s.jpg, and "dog" for dog/12.jpg. Any other name stays as it is.</summary>
    public static string WithoutMediaPath(string name) =>
        MediaFile().IsMatch(name) ? ConceptFolder(name) ?? ByteInput.Stem(name.Replace('\\', '/')) : name;

    /// <summary>The ways to read a column, the likeliest first.</summary>
    public static IEnumerable<NameReading> Of(string column, IEnumerable<string> cells, bool holdsFiles)
    {
        var entries = cells.Where(cell => cell != "").ToList();
        bool Most(Func<string, bool> holds) => 2 * entries.Count(holds) > entries.Count;
        PathPart[] parts = !holdsFiles && !Most(MediaFile().IsMatch) ? [PathPart.Whole]
            : Most(entry => ConceptFolder(entry) is not null) ? [PathPart.Folder, PathPart.Stem, PathPart.Whole]
            : [PathPart.Stem, PathPart.Whole];
        return parts.Select(part => new NameReading(column, part));
    }

    public string Stimulus(string entry)
    {
        if (Shift != 0 && long.TryParse(Names.Key(entry), CultureInfo.InvariantCulture, out var number))
        {
            return (number + Shift).ToString(CultureInfo.InvariantCulture);
        }

        return Part switch
        {
            PathPart.Whole => entry,
            PathPart.Folder when ConceptFolder(entry) is { } folder => folder,
            _ => ByteInput.Stem(entry.Replace('\\', '/')),
        };
    }

    /// <summary>As in "the file names in the column 'stim_file' of events.tsv".</summary>
    public string Describe(string file) =>
        Part switch { PathPart.Folder => "the folder names in ", PathPart.Stem => "the file names in ", _ => "" }
        + (Column == "" ? file : $"the column {Names.Quote(Column)} of {file}");

    // The folder is the stimulus where its files are mere examples of it: dog/dog_12s.jpg or dog/12.jpg.
    private static string? ConceptFolder(string entry) =>
        entry.Split('/', '\\') is [.., [_, ..] folder, var file] && ByteInput.Stem(file) is var stem
        && (stem.All(char.IsAsciiDigit)
            || (stem.StartsWith(folder, StringComparison.OrdinalIgnoreCase) && ExampleNumber().IsMatch(stem[folder.Length..])))
            ? folder
            : null;

    [GeneratedRegex(@"\.(png|jpe?g|bmp|gif|tiff?|webp|wav|mp3|ogg|flac|mp4|avi|mov|mkv)$", RegexOptions.IgnoreCase)]
    private static partial Regex MediaFile();

    [GeneratedRegex("^[_-]?[0-9]+[a-z]?$")]
    private static partial Regex ExampleNumber();
}
