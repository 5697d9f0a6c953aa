using System.Text.Json.Serialization;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Pipeline.Models;

/// <summary>
/// The content of <c>model.json</c>: all that a prediction needs, the fit's certificate, and where it came from.
/// </summary>
internal sealed record Model
{
    public const int CurrentFormat = 2;

    /// <summary>2 with word vectors, or else 1, so that older versions read what they can.</summary>
    public int FormatVersion { get; init; } = 1;

    public required string Method { get; init; }

    public required string Penalty { get; init; }

    public required double Lambda { get; init; }

    public required double LambdaMax { get; init; }

    public required double Objective { get; init; }

    /// <summary>The relative duality gap of this fit.</summary>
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
}
