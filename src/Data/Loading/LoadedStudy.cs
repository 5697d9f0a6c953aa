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
    /// <summary>How each input was read, a line each.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];
}

/// <summary>A file's part in the run, its name without a folder, and its checksum.</summary>
internal sealed record InputFile(string Role, string Name, string Sha256);

internal sealed record SourceNote(string Name, string Description, string Credit, IReadOnlyList<string> Caveats);
