using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Pipeline.Results;

/// <summary>A finished study: all that its reports may draw on.</summary>
/// <param name="Manifest">Settings, inputs, sources and warnings.</param>
/// <param name="Summary">The study and the protocol's choices.</param>
/// <param name="Series">Fold results under the cosine score.</param>
/// <param name="Details">One per participant and feature table. They are large, and may be read anew at each access.</param>
/// <param name="Permutations">One per series that was permuted, under any pair score.</param>
internal sealed record StudyRun(
    RunManifest Manifest,
    StudySummary Summary,
    IReadOnlyList<Series> Series,
    IReadOnlyList<ParticipantDetail> Details,
    IReadOnlyList<NullDistribution> Permutations)
{
    /// <summary>Some of the series again, under the further pair scores.</summary>
    public IReadOnlyList<Series> Rescored { get; init; } = [];

    /// <summary>One per series that has an interval, under any pair score.</summary>
    public IReadOnlyList<HalfAccuracies> Halves { get; init; } = [];

    /// <summary>The results under the scores whose unit is the stimulus. Empty in formats 1 and 2.</summary>
    public IReadOnlyList<StimulusSeries> ByStimulus { get; init; } = [];

    /// <summary>The figures of those under each permutation.</summary>
    public IReadOnlyList<RepeatedValues> PermutedValues { get; init; } = [];

    /// <summary>The figures of those in each half.</summary>
    public IReadOnlyList<RepeatedValues> HalfValues { get; init; } = [];

    /// <summary>A discovery's semantic axes, whether they hold or not. Empty in formats 1 and 2.</summary>
    public IReadOnlyList<SemanticAxis> Axes { get; init; } = [];

    public Protocol Protocol => Protocol.Named(Manifest.Command);

    /// <summary>The pair scores besides the cosine.</summary>
    public IEnumerable<string> FurtherScores => Rescored.Select(series => series.Key.Score!).Distinct();

    public IEnumerable<StimulusScore> StimulusScores => ByStimulus.Select(series => series.Score).Distinct();
}

/// <summary>The number of correct pairs under each permutation. All series share the same permutations, in order.</summary>
internal sealed record NullDistribution(SeriesKey Key, IReadOnlyList<int> Correct);

/// <summary>The accuracy in each half of the stimuli. All series share the same halves, in order.</summary>
internal sealed record HalfAccuracies(SeriesKey Key, IReadOnlyList<double> Accuracies);

/// <summary>A series' figure in each permutation or half, in their order.</summary>
internal sealed record RepeatedValues(SeriesKey Key, IReadOnlyList<double> Values);
