using System.Text.Json.Serialization;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Pipeline.Results;

/// <summary>The study and the protocol's choices, as stored with a run.</summary>
internal sealed record StudySummary
{
    public required string Name { get; init; }

    /// <summary>In ordinal order.</summary>
    public required IReadOnlyList<string> Stimuli { get; init; }

    /// <summary>One per stimulus, or null.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <inheritdoc cref="Study.RunBlocks"/>
    public int[]? RunBlocks { get; init; }

    public required IReadOnlyList<ParticipantSummary> Participants { get; init; }

    /// <summary>What became of the images that were found. Null in formats 1 and 2.</summary>
    public ImageSummary? Images { get; init; }

    /// <summary>What was done to each voxel within each scanner run. Formats 1 and 2 did not store it here.</summary>
    [JsonConverter(typeof(JsonStringEnumConverter<RunNormalization>))]
    public RunNormalization? Normalization { get; init; }

    /// <summary>The tables under study, without the handcrafted one.</summary>
    public required IReadOnlyList<FeatureSummary> Features { get; init; }

    /// <summary>What every fold removed from features and images, or null.</summary>
    public ConfoundSummary? Confounds { get; init; }

    /// <summary>The name of the first table's recipe.</summary>
    public required string Recipe { get; init; }

    /// <summary>The splitter's name.</summary>
    public string Splitter { get; init; } = Evaluation.Splitter.LeaveTwoOut.Name;

    public FoldNote Folds { get => field ??= FoldNote.OfEarlierFormat(this); init; }

    /// <summary>Whether every pair of stimuli is a fold of its own.</summary>
    [JsonIgnore]
    public bool LeavesTwoOut => Splitter == Evaluation.Splitter.LeaveTwoOut.Name && Folds.Units is null;

    public required int BasisSize { get; init; }

    public required int Seed { get; init; }

    public bool IsMitchell { get; init; }

    public bool IsSimulated { get; init; }

    public IReadOnlyList<string> PlantedWords { get; init; } = [];

    /// <summary>Table 8's bases, one per participant and method. Empty unless the run is a reproduction.</summary>
    public IReadOnlyList<StableBasis> StableBases { get; init; } = [];

    /// <summary>A discovery's bases, one per method.</summary>
    public IReadOnlyList<FinalBasis> FinalBases { get; init; } = [];

    /// <summary>The series of which only the accuracy is kept: the reference, the category control, and other sizes.</summary>
    public IReadOnlyList<Tally> Asides { get; init; } = [];

    /// <summary>The figures of the reference and of a curve's other sizes, under the scores whose unit is the stimulus.</summary>
    public IReadOnlyList<ScoreValue> AsideValues { get; init; } = [];

    /// <summary>Format 1 stored only the name, which was always that of a built-in recipe.</summary>
    public RecipeNote RecipeOf(FeatureSummary table) => table.Recipe ?? RecipeNote.Of(Evaluation.Recipe.Named(Recipe));
}

/// <summary>A participant's voxels, how many each fold uses, and presentations per stimulus (0 if only averages exist).</summary>
internal sealed record ParticipantSummary(string Name, int Voxels, int VoxelsPerFold, int Presentations);

/// <summary>A table's label, its kind (<c>counts</c> or <c>values</c>), its columns and how many are candidates.</summary>
internal sealed record FeatureSummary(string Name, string Kind, int Columns, int Candidates)
{
    public bool IsSimilarity { get; init; }

    public RecipeNote? Recipe { get; init; }
}

/// <summary>The label of a table of confounds, and the columns that were fitted.</summary>
internal sealed record ConfoundSummary(string Name, IReadOnlyList<string> Columns);

/// <summary>What reports say of a recipe. It is stored, since the recipe may be a user's own.</summary>
internal sealed record RecipeNote(string Name, string Sentence, bool StandardizesColumns, string? Caveat)
{
    public static RecipeNote Of(Recipe recipe) => new(recipe.Name, recipe.Sentence, recipe.StandardizesColumns, recipe.Caveat);
}
