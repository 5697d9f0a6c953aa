using System.Globalization;

namespace NeuroBasis.Data.Loading;

// The user's own files of brain data, and what is done to any study's images.
public partial record StudyInputs
{
    /// <summary>Instead of a data set: files, folders or patterns of images, which are grouped into participants.</summary>
    public IReadOnlyList<string> Responses { get; init; } = [];

    /// <summary>
    /// Instead of the responses: a table with a row per image, and at least the columns participant, file and stimulus. This is
    /// the option <c>--images</c>.
    /// </summary>
    public string? ImageTable { get; init; }

    /// <summary>A table with the column stimulus, and any of text (what the word model reads), category and group.</summary>
    public string? StimulusTable { get; init; }

    /// <summary>What names are that differ only by a number or a suffix. Null means what the study manifest says.</summary>
    public Exemplars? Exemplars { get; init; }

    /// <summary>For volumes and surfaces: one mask for all, one per participant, or one per entry of the responses.</summary>
    public IReadOnlyList<string> Masks { get; init; } = [];

    /// <summary>A voxel is inside a mask above this value. Null means any positive value but rounding dust.</summary>
    public double? MaskThreshold { get; init; }

    /// <summary>Files that name the images: one for all, one per participant, or one per entry of the responses.</summary>
    public IReadOnlyList<string> StimulusNames { get; init; } = [];

    /// <summary>The column or variable that holds the names.</summary>
    public string? StimulusColumn { get; init; }

    /// <summary>Events or conditions that are no stimuli, whether or not they have an image. * stands for any text.</summary>
    public IReadOnlyList<string> IgnoreEvents { get; init; } = [];

    /// <summary>The array of responses in a MAT, HDF5 or .npz file.</summary>
    public string? ResponseVariable { get; init; }

    /// <summary>Null means what the study manifest says, or else none.</summary>
    public RunNormalization? NormalizeRuns { get; init; }

    /// <summary>The regions: one file for all or one per participant, or the name of an atlas that comes with the data.</summary>
    public IReadOnlyList<string> Atlases { get; init; } = [];

    /// <summary>A table of the atlas's numbers and names.</summary>
    public string? AtlasLabels { get; init; }

    /// <summary>The regions to keep, by name or number. Empty means every voxel.</summary>
    public IReadOnlyList<string> Roi { get; init; } = [];

    /// <summary>A table with the columns stimulus and category, which replaces the study's own.</summary>
    public string? Categories { get; init; }

    private IEnumerable<(string Name, string? Value)> ResponseSettings() =>
    [
        ("responses", FileNames(Responses)),
        ("mask", FileNames(Masks)),
        ("mask-threshold", MaskThreshold?.ToString(CultureInfo.InvariantCulture)),
        ("stimulus-names", FileNames(StimulusNames)),
        ("stimulus-column", StimulusColumn),
        ("ignore-events", string.Join(',', IgnoreEvents.Order(StringComparer.OrdinalIgnoreCase))),
        ("response-variable", ResponseVariable),
        ("normalize-runs", NormalizeRuns == RunNormalization.None && !File.Exists(Dataset)
            ? null
            : $"{NormalizeRuns}".ToLowerInvariant()),
        ("atlas", FileNames(Atlases)),
        ("atlas-labels", Path.GetFileName(AtlasLabels)),
        ("roi", string.Join(',', Roi.Order(StringComparer.OrdinalIgnoreCase))),
        ("categories", Path.GetFileName(Categories)),
        ("images", Path.GetFileName(ImageTable)),
        ("stimulus-table", Path.GetFileName(StimulusTable)),
        ("exemplars", Exemplars?.ToString().ToLowerInvariant()),
    ];

    private StudyInputs WithResponsePaths(Func<string, string> map) => this with
    {
        Responses = [.. Responses.Select(map)],
        Masks = [.. Masks.Select(map)],
        StimulusNames = [.. StimulusNames.Select(map)],
        Atlases = [.. Atlases.Select(map)],
        AtlasLabels = Mapped(AtlasLabels, map),
        Categories = Mapped(Categories, map),
        ImageTable = Mapped(ImageTable, map),
        StimulusTable = Mapped(StimulusTable, map),
    };
}
