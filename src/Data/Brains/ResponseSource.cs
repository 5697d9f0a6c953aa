using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains;

/// <summary>One file of a participant's responses. Whatever is left unset is found by convention.</summary>
internal sealed record ResponseSource(string Path)
{
    /// <summary>The array, in a file that holds several.</summary>
    public string? Variable { get; init; }

    /// <summary>Each presentation's stimulus, where the caller already knows it.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>Each presentation's stimulus: a list, an events table, or an array. Several sources may share one.</summary>
    public string? NamesFile { get; init; }

    /// <summary>The names' variable, in <see cref="NamesFile"/> or else in the responses' own file.</summary>
    public string? NamesVariable { get; init; }

    /// <summary>The names' column in an events table. It also stands in for an unset <see cref="NamesVariable"/>.</summary>
    public string? NamesColumn { get; init; }

    /// <summary>How to read a table of names that can be read in several ways. Null means the likeliest.</summary>
    public NameReading? Reading { get; init; }

    /// <summary>Whether images that nothing names are numbered, instead of being an error.</summary>
    public bool NamesAreOptional { get; init; }

    /// <summary>The voxels per image of an array without names, if they are known.</summary>
    public int? ExpectedRowLength { get; init; }

    /// <summary>Events or conditions that are no stimuli.</summary>
    public IgnoredEvents IgnoredEvents { get; init; } = IgnoredEvents.None;

    /// <summary>The names in the stimulus table, which are stimuli even if they sound like events.</summary>
    public IReadOnlySet<string> KnownStimuli { get; init; } = Tables.Names.SetOf([]);

    public Exemplars? Exemplars { get; init; }

    /// <summary>The file's rows in the user's table of images, which then names its images.</summary>
    public ListedFile? Listed { get; init; }

    /// <summary>Why all of the file's images are left out. Null if the rules decide for each.</summary>
    public string? Reason { get; init; }

    /// <summary>Whether the file is read. One that is left out is opened only for the user to choose it instead.</summary>
    public bool IsOpened => Reason is null || Doubt is not null;

    /// <summary>A question about the file that only the user can answer.</summary>
    public string? Doubt { get; init; }

    public string? MaskFile { get; init; }

    /// <summary>A voxel is inside a mask above this value. Null means above rounding dust.</summary>
    public double? MaskThreshold { get; init; }

    /// <summary>Whether the file's folder is this participant's alone, so that its side files are too.</summary>
    public bool OwnsFolder { get; init; }

    /// <summary>How text is read.</summary>
    public ReadOptions Options { get; init; } = ReadOptions.Default;
}
