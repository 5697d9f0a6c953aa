namespace NeuroBasis.Data.Loading;

// The user's own files of brain data.
public partial record StudyInputs
{
    /// <summary>Instead of a data set: the files of images.</summary>
    public IReadOnlyList<string> Responses { get; init; } = [];

    /// <summary>For NIfTI responses: one mask for all, or one per file.</summary>
    public IReadOnlyList<string> Masks { get; init; } = [];

    /// <summary>For responses that do not name their rows: one list of stimuli for all, or one per file.</summary>
    public IReadOnlyList<string> StimulusNames { get; init; } = [];

    /// <summary>The column of those lists that holds the names.</summary>
    public string? StimulusColumn { get; init; }

    /// <summary>The matrix of MAT responses.</summary>
    public string? ResponseVariable { get; init; }

    private IEnumerable<(string Name, string? Value)> ResponseSettings() =>
    [
        ("responses", FileNames(Responses)),
        ("mask", FileNames(Masks)),
        ("stimulus-names", FileNames(StimulusNames)),
        ("stimulus-column", StimulusColumn),
        ("response-variable", ResponseVariable),
    ];

    private StudyInputs WithResponsePaths(Func<string, string> map) => this with
    {
        Responses = [.. Responses.Select(map)],
        Masks = [.. Masks.Select(map)],
        StimulusNames = [.. StimulusNames.Select(map)],
    };
}
