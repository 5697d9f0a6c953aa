namespace NeuroBasis.Pipeline.Results;

/// <summary>The study and the protocol's choices, as stored with a run.</summary>
internal sealed record StudySummary
{
    public required string Name { get; init; }

    /// <summary>In ordinal order.</summary>
    public required IReadOnlyList<string> Stimuli { get; init; }

    /// <summary>One per stimulus, or null.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public required IReadOnlyList<ParticipantSummary> Participants { get; init; }

    /// <summary>The tables under study, without the handcrafted one.</summary>
    public required IReadOnlyList<FeatureSummary> Features { get; init; }

    /// <summary><c>paper</c> or <c>hellinger</c>.</summary>
    public required string Recipe { get; init; }

    public required int BasisSize { get; init; }

    public required int Seed { get; init; }

    public bool IsMitchell { get; init; }

    public bool IsSimulated { get; init; }

    public IReadOnlyList<string> PlantedWords { get; init; } = [];

    /// <summary>Table 8's bases, one per participant and method. Empty unless the run is a reproduction.</summary>
    public IReadOnlyList<StableBasis> StableBases { get; init; } = [];
}

/// <summary>A participant's voxels, how many each fold uses, and presentations per stimulus (0 if only averages exist).</summary>
internal sealed record ParticipantSummary(string Name, int Voxels, int VoxelsPerFold, int Presentations);

/// <summary>A table's label, its kind (<c>counts</c> or <c>values</c>), its columns and how many are candidates.</summary>
internal sealed record FeatureSummary(string Name, string Kind, int Columns, int Candidates);

/// <summary>A participant's representatives (best first), their joined series' name, and their most frequent words.</summary>
internal sealed record StableBasis(
    string Participant,
    string Method,
    IReadOnlyList<string> Representatives,
    string JoinedName,
    IReadOnlyList<string> Words);
