using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Everything that a run reads, joined by stimulus name.</summary>
/// <param name="Study">The brain data.</param>
/// <param name="Features">One table, or one per entry of a comparison.</param>
/// <param name="Handcrafted">Table 8's fixed basis, when asked for and the study has one.</param>
/// <param name="Inputs">Every file read.</param>
/// <param name="Sources">Credit and caveats for the reports.</param>
/// <param name="Warnings">What was dropped, assumed or not found.</param>
internal sealed record LoadedStudy(
    Study Study,
    IReadOnlyList<FeatureTable> Features,
    FeatureTable? Handcrafted,
    IReadOnlyList<InputFile> Inputs,
    IReadOnlyList<SourceNote> Sources,
    IReadOnlyList<string> Warnings)
{
    public ConfoundTable? Confounds { get; init; }

    /// <summary>Where each of <see cref="Features"/> came from.</summary>
    public IReadOnlyList<FeatureSource> FeatureSources { get; init; } = [];

    /// <summary>How each input was read, a line each.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];

    /// <summary>What became of every image, and what is known of every stimulus.</summary>
    public StudyTables Tables { get; init; } = StudyTables.Empty;

    public ImageSummary ImageSummary => Tables.Summary;

    /// <summary>The stimuli, and the texts that the word model reads in place of any.</summary>
    public List<string> NamesAndTexts() =>
        [.. Study.Stimuli.Union(Study.Stimuli.Select(stimulus => Tables.Stimuli[stimulus].Text))];

    /// <summary>Writes images.csv and stimuli.csv.</summary>
    /// <param name="folder">Where to write them.</param>
    /// <param name="finalFolder">Where they will be moved, if anywhere. The paths in images.csv start there.</param>
    public void WriteTables(string folder, string? finalFolder = null)
    {
        foreach (var (name, text) in Tables.Files(finalFolder ?? folder))
        {
            AtomicFile.WriteText(Path.Combine(folder, name), text);
        }
    }
}

/// <summary>A file's part in the run, its name without a folder, and its checksum.</summary>
internal sealed record InputFile(string Role, string Name, string Sha256);

internal sealed record SourceNote(string Name, string Description, string Credit, IReadOnlyList<string> Caveats);
