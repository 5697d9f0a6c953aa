using System.Text.Json.Serialization;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Pipeline.Models;

/// <summary>
/// The content of <c>model.json</c>: all that a prediction needs, the fit's certificate, and where it came from.
/// </summary>
internal sealed record Model
{
    public const int CurrentFormat = 3;

    /// <summary>3 for ridge, 2 with word vectors, or else 1, so that older versions read what they can.</summary>
    public int FormatVersion { get; init; } = 1;

    public required string Method { get; init; }

    public required string Penalty { get; init; }

    public required double Lambda { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LambdaMax { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Objective { get; init; }

    /// <summary>The relative duality gap of this fit. Ridge is solved directly, and has 0.</summary>
    public required double Gap { get; init; }

    /// <summary>Whether this fit, and every fit behind the choice of its lambda, is certified.</summary>
    public required bool Converged { get; init; }

    /// <summary>The number of features in use or, for the nuclear norm, the rank.</summary>
    public required int Size { get; init; }

    public required int Samples { get; init; }

    public bool IsSimulated { get; init; }

    /// <summary>
    /// The recipe that scales each row of counts over all <see cref="Features"/>. Null if rows are used as they are.
    /// </summary>
    public string? CountRecipe { get; init; }

    /// <summary>The vectors whose cosines the features are, for a model fitted on similarity features.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public InputFile? WordVectors { get; init; }

    /// <summary>For a run's model: the tables that <see cref="Features"/> came from.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ModelTable>? Tables { get; init; }

    /// <summary>Whose images were fitted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Participant { get; init; }

    /// <summary>The names and texts of that participant's training stimuli.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Stimuli { get; init; }

    /// <summary>How that participant's images were read. Decoding reads new ones alike.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImageOrigin? Images { get; init; }

    /// <summary>The label of the confounds that were removed before the fit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Confounds { get; init; }

    /// <summary>The checksum of <see cref="ModelWeights"/>, in a model that keeps its numbers there.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? WeightsSha256 { get; init; }

    /// <summary>Settings, input checksums, sources and warnings.</summary>
    public required RunManifest Origin { get; init; }

    /// <summary>Every column of the training table, used or not.</summary>
    public required IReadOnlyList<string> Features { get; init; }

    public required IReadOnlyList<string> Tasks { get; init; }

    /// <summary>Where the tasks lie, if they are voxels with coordinates.</summary>
    public VoxelGrid? Grid { get; init; }

    /// <summary>Where the tasks lie, if they are on a surface.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SurfaceSpace? Surface { get; init; }

    public required double[] Intercepts { get; init; }

    public required double[] NoiseLevels { get; init; }

    /// <summary>The places in <see cref="Features"/> of those in use, from 0.</summary>
    public required int[] Support { get; init; }

    /// <summary>Per entry of <see cref="Support"/>, a coefficient for each task.</summary>
    public required double[][] Coefficients { get; init; }

    /// <summary>A ridge fit, whose features the caller still has to name.</summary>
    public static Model OfRidge(KeptModel fit, TaskList tasks, int samples, RunManifest origin) => new()
    {
        FormatVersion = CurrentFormat,
        Method = Evaluation.Method.Ridge.Name,
        Penalty = "L2",
        Lambda = fit.Lambda,
        Gap = 0,
        Converged = true,
        Size = fit.Words.Length,
        Samples = samples,
        Origin = origin,
        Features = [],
        Support = [],
        Tasks = tasks.Names,
        Grid = tasks.Grid,
        Surface = tasks.Surface,
        Intercepts = fit.Intercepts,
        NoiseLevels = fit.NoiseLevels,
        Coefficients = fit.Coefficients,
    };

    /// <summary>The tables that new words need rows in. One that gave the basis no word is not among them.</summary>
    public List<ModelTable> TablesInUse()
    {
        if (Tables is not null)
        {
            return [.. Tables.Where(table => Support.Length == 0 || Support.Any(table.Has))];
        }

        var source = WordVectors is null ? null : FeatureSource.Similarity;
        return [new ModelTable("features", 0, Features.Count) { Source = source, CountRecipe = CountRecipe }];
    }

    /// <summary>What anyone who uses the model should be told.</summary>
    public IEnumerable<string> Caveats()
    {
        if (IsSimulated)
        {
            yield return "The model was fitted on a simulated participant.";
        }

        if (!Converged)
        {
            yield return $"The model's fit did not converge. {Origin.Failure}";
        }

        if (Confounds is not null)
        {
            yield return $"The model was fitted with {Confounds} removed. It predicts an image as if those confounds were " +
                "average, and removes nothing from new images.";
        }
    }
}
