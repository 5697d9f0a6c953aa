using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>The choices that a user makes about a protocol. Null and empty mean the default.</summary>
internal sealed record ProtocolSettings(Protocol Protocol)
{
    public const int DefaultBasisSize = 25;
    public const int AllVoxels = int.MaxValue;
    public const int MostPermutations = 100_000;

    public IReadOnlyList<Method> Methods { get; init; } = [];

    public Recipe? Recipe { get; init; }

    public Splitter Splitter { get; init; } = Splitter.LeaveTwoOut;

    /// <summary>The optional scores that were asked for.</summary>
    public IReadOnlyList<Score> FurtherScores { get; init; } = [];

    public int? BasisSize { get; init; }

    /// <summary>The other points on a curve of accuracy against size.</summary>
    public IReadOnlyList<int> OtherBasisSizes { get; init; } = [];

    /// <summary>How many reliable voxels a fold keeps.</summary>
    public int? Voxels { get; init; }

    public bool Transfer { get; init; }

    public bool Intervals { get; init; }

    public int Permutations { get; init; }

    public int Seed { get; init; }

    public int Size => BasisSize ?? DefaultBasisSize;

    public IEnumerable<int> AllSizes => OtherBasisSizes.Append(Size);

    /// <summary>In the order of <see cref="Method.All"/>, so that the order of naming them makes no other run.</summary>
    public IReadOnlyList<Method> MethodsOrDefault =>
        Methods.Count > 0 ? [.. Method.All.Intersect(Methods)] : [Method.Cmr, Method.Omr];

    public Recipe RecipeOf(FeatureTable table) => Recipe ?? Protocol.DefaultRecipe(table);
}
