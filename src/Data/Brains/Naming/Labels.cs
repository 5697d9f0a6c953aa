using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>What one image showed, or one row of an events table. An empty name marks what is no presentation.</summary>
internal sealed record Label(string Stimulus)
{
    /// <summary>The name as the file has it, such as dog/dog_12s.jpg for the stimulus dog.</summary>
    public string Written { get; init; } = Stimulus;

    /// <summary>Why the image is left out, where its source says so.</summary>
    public string? Reason { get; init; }

    public double? Onset { get; init; }

    public string? Category { get; init; }

    public string? TrialType { get; init; }

    public string? Session { get; init; }

    public string? Run { get; init; }

    public bool IsStimulus => !string.IsNullOrWhiteSpace(Stimulus);
}

/// <summary>What each image of a series showed.</summary>
/// <param name="Origin">Where the names came from, for messages.</param>
/// <param name="Rows">One per image, once they have been fitted to the images.</param>
internal sealed record Labels(string Origin, IReadOnlyList<Label> Rows)
{
    public const string ColumnAdvice = "--stimulus-column NAME chooses another column";

    /// <summary>The file that was read for them, if it is not the responses' own.</summary>
    public string? File { get; init; }

    /// <summary>The origin without folders, for the line that says how a participant was read.</summary>
    public string Description { get; init; } = Path.GetFileName(Origin);

    /// <summary>What to do if they prove not to be the stimuli. Null if the user chose them.</summary>
    public string? Advice { get; init; }

    /// <summary>The less likely readings that their table allows.</summary>
    public IReadOnlyList<NameReading> OtherReadings { get; init; } = [];

    /// <summary>Whether the table has a column such as onset, which shows that its rows are trials and not conditions.</summary>
    public bool AreTrials { get; init; }

    /// <summary>Whether they differ only in a number, like the "#1" and "#2" that programs give to maps without a name.</summary>
    public bool AreNumbered { get; init; }

    /// <summary>Whether the images have no names, and these only number them.</summary>
    public bool ArePlaceholders { get; init; }

    public bool AreFileNames { get; init; }

    /// <summary>Whether the rows' runs stand as they are, whatever the files say.</summary>
    public bool HaveFinalRuns { get; init; }

    /// <summary>Whether they name only some of a model's regressors, so that the model still decides which those are.</summary>
    public bool ReplaceRegressors { get; init; }

    /// <summary>How their table was read.</summary>
    public NameReading? Reading { get; init; }

    public static Labels Of(string origin, IEnumerable<string> names) => new(origin, [.. names.Select(name => new Label(name))]);

    public static Labels OfFile(Label label, int images) =>
        new("the files' names", [.. Enumerable.Repeat(label, images)]) { AreFileNames = true };

    /// <summary>The names that a GIFTI or CIFTI file gives its maps. Null unless every map has one.</summary>
    public static Labels? OfMaps(string path, IReadOnlyList<string> names)
    {
        Limits.Require(names.Max(name => name.Length), Limits.NameLength, path, "characters in a map's name");
        return names.Any(string.IsNullOrWhiteSpace) ? null : Of(path, names) with
        {
            Description = "the maps' own names",
            AreNumbered = names.DistinctBy(name => string.Concat(name.Where(letter => !char.IsAsciiDigit(letter)))).Count() == 1
                && (names.Count > 1 || names[0].Any(char.IsAsciiDigit)),
        };
    }

    public Labels Where(Func<Label, bool> keeps) => this with { Rows = [.. Rows.Where(keeps)] };
}
