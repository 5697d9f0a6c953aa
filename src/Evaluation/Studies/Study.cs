namespace NeuroBasis.Evaluation.Studies;

/// <summary>Brain data in memory. Every table of a run has one row per stimulus, in this order.</summary>
/// <param name="Name">The data set's name.</param>
/// <param name="Stimuli">Distinct names in ordinal order, so that no result depends on a file's row order.</param>
/// <param name="Participants">In listed order, which breaks ties between representatives.</param>
internal sealed record Study(string Name, IReadOnlyList<string> Stimuli, IReadOnlyList<Participant> Participants)
{
    /// <summary>Two are held out, and leaving one more out for ridge's penalty must leave a variance.</summary>
    public const int FewestStimuli = 5;

    /// <summary>
    /// Where stimuli are nested in runs: a number per stimulus, equal for those that were shown in the same runs.
    /// </summary>
    public int[]? RunBlocks { get; init; }

    /// <summary>One category per stimulus, if the study has any.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>
    /// A number per stimulus, equal for those that must stay on one side of every split, such as two pictures of a dog.
    /// Null means that each stimulus is a group of its own.
    /// </summary>
    public int[]? Groups { get; init; }

    /// <summary>Whether these are the images of Mitchell et al., to which the paper's figures apply.</summary>
    public bool IsMitchell { get; init; }

    public bool IsSimulated { get; init; }

    /// <summary>The words that generated a simulated study.</summary>
    public IReadOnlyList<string> PlantedWords { get; init; } = [];

    /// <summary>How many reliable voxels a fold keeps unless the user says otherwise.</summary>
    public int DefaultVoxels { get; init; } = 500;
}
