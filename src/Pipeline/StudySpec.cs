using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Pipeline;

/// <summary>
/// A whole study as a value: its inputs, and what to do with them. It serialises with <c>System.Text.Json</c>, and a run keeps
/// it in <c>run.json</c>. Each property does what the command-line option of that name does.
/// </summary>
public sealed record StudySpec : StudyInputs
{
    /// <summary>The value of <see cref="Voxels"/> that keeps every voxel.</summary>
    public const int AllVoxels = ProtocolSettings.AllVoxels;

    /// <summary>What to do, as the command's name says on the command line.</summary>
    public Protocol Protocol { get; init; } = Protocol.Evaluate;

    /// <summary>Empty means CMR and OMR, and in a comparison ridge for tables whose columns are not words.</summary>
    public IReadOnlyList<Method> Methods { get; init; } = [];

    /// <summary>How features are scaled. Null means the default for the protocol and the table.</summary>
    public Recipe? Recipe { get; init; }

    /// <summary>Which stimuli each fold holds out. It does what <c>--folds</c> and <c>--test</c> do.</summary>
    public Splitter Splitter { get; init; } = Splitter.LeaveTwoOut;

    /// <summary>How many words to select. Null means 25, or in a discovery fewer if the data is too small for that.</summary>
    public int? BasisSize { get; init; }

    /// <summary>For a discovery: further sizes, for a curve of each score against size.</summary>
    public IReadOnlyList<int> OtherBasisSizes { get; init; } = [];

    /// <summary>Given repeated presentations, how many reliable voxels each fold keeps. Null means 500 (demo: 100).</summary>
    public int? Voxels { get; init; }

    /// <summary>Whether folds that ridge fits also get the whitened score. A discovery always has it.</summary>
    public bool Whitened { get; init; }

    /// <summary>Whether to also rank each held-out image's own stimulus among other words.</summary>
    public bool Rank { get; init; }

    /// <summary>Whether to save each held-out image with its prediction, in the run's folder <c>predictions</c>.</summary>
    public bool SavePredictions { get; init; }

    /// <summary>For a discovery: whether to also score each participant with the words that the others select.</summary>
    public bool Transfer { get; init; }

    /// <summary>Whether to repeat the study in halves of the stimuli, for 95% intervals.</summary>
    public bool Intervals { get; init; }

    /// <summary>How many times to repeat the study with permuted labels, for p-values.</summary>
    public int Permutations { get; init; }

    internal ProtocolSettings ToSettings() => new(Protocol)
    {
        Methods = Methods,
        Recipe = Recipe,
        Splitter = Splitter,
        FurtherScores = [.. FurtherScores()],
        BasisSize = BasisSize,
        OtherBasisSizes = OtherBasisSizes,
        Voxels = Voxels,
        Transfer = Transfer,
        Intervals = Intervals,
        Permutations = Permutations,
        Seed = Seed,
    };

    private IEnumerable<Score> FurtherScores()
    {
        if (Whitened)
        {
            yield return Score.Whitened;
        }

        if (Rank || RankWords is not null)
        {
            yield return Score.Rank;
        }
    }
}
