using NeuroBasis.Evaluation.Folds;

namespace NeuroBasis.Evaluation.Protocols;

internal enum RunKind
{
    /// <summary>Tables 7 to 9.</summary>
    Reproduce,

    /// <summary>Leave-two-out on one table.</summary>
    Evaluate,

    /// <summary>Leave-two-out on several tables.</summary>
    Compare,
}

/// <summary>The choices that a user makes about the protocol.</summary>
internal sealed record ProtocolSettings(RunKind Kind)
{
    public const int DefaultBasisSize = 25;

    /// <summary>Values of <see cref="Results.Method"/>. Empty means the default for the run and table.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    public Recipe Recipe { get; init; } = Recipe.Paper;

    public int BasisSize { get; init; } = DefaultBasisSize;

    /// <summary>How many stable voxels a fold keeps. Null means the study's default.</summary>
    public int? Voxels { get; init; }

    public int Permutations { get; init; }

    public int Seed { get; init; }
}
