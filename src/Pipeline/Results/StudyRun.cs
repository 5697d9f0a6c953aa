using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Results;

/// <summary>A finished reproduce, evaluate or compare run: all that its reports may draw on.</summary>
/// <param name="Manifest">Settings, inputs, sources and warnings.</param>
/// <param name="Summary">The study and the protocol's choices.</param>
/// <param name="Series">Fold results of every protocol.</param>
/// <param name="Details">One per participant and feature table.</param>
/// <param name="Permutations">One per participant's series. Empty without permutations.</param>
internal sealed record StudyRun(
    RunManifest Manifest,
    StudySummary Summary,
    IReadOnlyList<Series> Series,
    IReadOnlyList<ParticipantDetail> Details,
    IReadOnlyList<NullDistribution> Permutations);

/// <summary>The number of correct folds under each permutation. All series share the same permutations, in order.</summary>
internal sealed record NullDistribution(SeriesKey Key, IReadOnlyList<int> Correct);
