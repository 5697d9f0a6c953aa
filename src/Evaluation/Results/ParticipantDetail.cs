using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Results;

/// <summary>
/// What a participant's page shows beyond fold results, for one feature table. It describes one method: CMR where it
/// ran, otherwise the first that did. Noise and weights come from a descriptive fit on all stimuli, which no accuracy uses.
/// </summary>
/// <param name="Participant">The participant's name.</param>
/// <param name="Features">The feature table's label.</param>
/// <param name="Method">The method described.</param>
/// <param name="Voxels">The voxels that the fit on all stimuli used, ascending.</param>
/// <param name="Noise">Per entry of <paramref name="Voxels"/>: the residual norm over sqrt(n), the paper's equation 14.</param>
/// <param name="Quality">
/// Per entry of <paramref name="Voxels"/>: the correlation over stimuli of observed with predicted values, from folds that
/// hold each stimulus out once. Predictions leave out the training mean, which would bias it downward.
/// </param>
/// <param name="Words">The basis of the fit on all stimuli; for ridge, the columns with the largest weights.</param>
internal sealed record ParticipantDetail(
    string Participant,
    string Features,
    string Method,
    int[] Voxels,
    float[] Noise,
    float[] Quality,
    IReadOnlyList<WordWeights> Words)
{
    /// <summary>The words that this participant's folds selected most often, and those of <see cref="Words"/>.</summary>
    public IReadOnlyList<WordLoading> Loadings { get; init; } = [];

    /// <summary>Where all of the participant's voxels lie. Null without coordinates.</summary>
    public VoxelGrid? Grid { get; init; }

    public SurfaceSpace? Surface { get; init; }

    /// <summary>The regions of all of the participant's voxels. Null without an atlas.</summary>
    public VoxelRegions? Regions { get; init; }

    /// <summary>The input's names for all of the participant's voxels. Null if it had none.</summary>
    public IReadOnlyList<string>? VoxelNames { get; init; }

    /// <summary>
    /// Per entry of <see cref="Voxels"/>: the share of the training mean's squared error that the held-out predictions
    /// remove. Null in a run folder of format 1.
    /// </summary>
    public float[]? RSquared { get; init; }

    /// <summary>The p-value of each <see cref="Quality"/>. Null in formats 1 and 2, and for stimuli nested in runs.</summary>
    public float[]? PValues { get; init; }

    /// <summary>The false discovery rate of each p-value. It depends on all participants, so reports work it out.</summary>
    [JsonIgnore]
    public float[]? FalseDiscoveryRates { get; init; }

    /// <summary>Where tables are joined: what each adds to <see cref="RSquared"/>.</summary>
    public IReadOnlyList<TableGain> Gains { get; init; } = [];

    /// <summary>Mean correlation between presentations for all voxels. Null without repeated presentations.</summary>
    public float[]? Stability { get; init; }

    /// <summary>The held-out stimulus with the median cosine between its two images. Null without coordinates.</summary>
    public ExampleImage? Example { get; init; }
}

/// <summary>A word's coefficient per used voxel; empty without coordinates, a surface or regions.</summary>
internal sealed record WordWeights(string Word, float[] Weights)
{
    /// <summary>
    /// Per used voxel, its correlation over all stimuli with the word's feature. Unlike a weight, it does not depend on the
    /// other words. Null where there are no weights, and in a run folder of format 1.
    /// </summary>
    public float[]? Correlations { get; init; }
}

/// <summary>Per used voxel, the R² of the basis less that of a basis selected without the table.</summary>
internal sealed record TableGain(string Table, float[] Values);

/// <summary>The stimuli with the highest prepared value for a word, highest first.</summary>
internal sealed record WordLoading(string Word, IReadOnlyList<string> Stimuli);

/// <summary>An observed image and its held-out prediction, per used voxel.</summary>
internal sealed record ExampleImage(string Stimulus, float[] Observed, float[] Predicted);
