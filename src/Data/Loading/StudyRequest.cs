using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>What to load, as the user asked for it.</summary>
internal sealed record StudyRequest
{
    /// <summary>A built-in name or a study manifest. Null means the response files, or without them the demo.</summary>
    public string? Dataset { get; init; }

    /// <summary>One file per participant.</summary>
    public IReadOnlyList<string> Responses { get; init; } = [];

    /// <summary>For NIfTI responses: one mask for all, or one per file.</summary>
    public IReadOnlyList<string> Masks { get; init; } = [];

    /// <summary>For responses that do not name their rows: one list of stimuli for all, or one per file.</summary>
    public IReadOnlyList<string> StimulusNames { get; init; } = [];

    /// <summary>The column of those lists that holds the names.</summary>
    public string? StimulusColumn { get; init; }

    /// <summary>The matrix of MAT responses.</summary>
    public string? ResponseVariable { get; init; }

    /// <summary>Empty means all.</summary>
    public IReadOnlyList<string> Participants { get; init; } = [];

    /// <summary>Each becomes one table. Empty means the study's default.</summary>
    public IReadOnlyList<FeatureSource> Features { get; init; } = [];

    /// <summary>Whether Table 8's fixed basis is needed.</summary>
    public bool WantsHandcrafted { get; init; }

    /// <summary>A name or file that replaces the study's own handcrafted table.</summary>
    public string? Handcrafted { get; init; }

    /// <summary>Whether a stimulus that some table lacks is left out of the study, instead of being an error.</summary>
    public bool DropMissing { get; init; }

    public ReadOptions ReadOptions { get; init; } = ReadOptions.Default;

    /// <summary>The download cache. Null means NEUROBASIS_DATA, or else the user's cache folder.</summary>
    public string? DataDirectory { get; init; }

    /// <summary>NEUROBASIS_OFFLINE has the same effect.</summary>
    public bool Offline { get; init; }

    /// <summary>Generates the demo's participants.</summary>
    public int Seed { get; init; }
}

/// <summary>One table of features.</summary>
/// <param name="Table">A built-in name or a file. Null means the study's default.</param>
/// <param name="Vocabulary">A file of candidate words.</param>
/// <param name="Kind">Null means that the cells decide.</param>
internal sealed record FeatureSource(string? Table, string? Vocabulary = null, FeatureKind? Kind = null);
