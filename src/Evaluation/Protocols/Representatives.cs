using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>The three participants who choose another's words with one method, the most accurate first.</summary>
internal sealed record Representation(ParticipantImages Participant, Method Method, IReadOnlyList<ParticipantImages> Best);

/// <summary>Table 8: other participants choose a participant's words.</summary>
internal sealed class Representatives
{
    public const int Count = 3;

    private readonly Experiment _experiment;
    private readonly ScaledFeatures _features;
    private readonly Dictionary<SeriesKey, Series> _results;

    /// <summary>Picks the other participants with the best Table 7 accuracy. Ties go to the one listed first.</summary>
    public Representatives(Experiment experiment, IReadOnlyList<Series> results)
    {
        (_experiment, _features) = (experiment, experiment.Tables[0].Features);
        _results = results.ToDictionary(series => series.Key);
        Chosen =
        [
            .. from method in experiment.Tables[0].Methods
               let ranked = experiment.Participants
                   .OrderByDescending(one => _results[Key(SeriesKind.Selection, one.Name, method)].Correct).ToList()
               from participant in experiment.Participants
               select new Representation(participant, method, [.. ranked.Where(other => other != participant).Take(Count)]),
        ];
    }

    public IReadOnlyList<Representation> Chosen { get; }

    private IEnumerable<IGrouping<SeriesKey, Representation>> Triples => Chosen.GroupBy(JoinedKey);

    /// <summary>One selection per distinct triple, whose words also give the held-out basis of those it represents.</summary>
    public FoldPlan Folds() => new(
        _experiment,
        Triples.OrderBy(triple => triple.Key.Participant, StringComparer.Ordinal).Select(triple => new RepresentativesFit(
            triple.Key,
            _features,
            triple.First().Method,
            _experiment.Settings.Size,
            InListedOrder(triple.First().Best),
            [.. triple.Select(one => one.Participant)])));

    /// <summary>Ridge on each triple's most frequent words. Ties go to the earlier column.</summary>
    public FoldPlan StableFolds() => new(
        _experiment,
        Triples.Select(triple => new FixedBasis(
            triple.Key with { Protocol = SeriesKind.StableBasis },
            _features,
            new Basis(_features.ColumnsOf(
                new WordFrequencies(_results[triple.Key]).Rank(_features.Words).Take(_experiment.Settings.Size))),
            [.. triple.Select(one => one.Participant)])));

    public List<StableBasis> StableBases() =>
    [
        .. Chosen.Select(one => new StableBasis(
            one.Participant.Name,
            one.Method.Name,
            [.. one.Best.Select(other => other.Name)],
            JoinedKey(one).Participant,
            _results[Key(SeriesKind.StableBasis, one.Participant.Name, one.Method)].Pairs[0].Basis)),
    ];

    private SeriesKey Key(string kind, string participant, Method method) => new(kind, _features.Name, participant, method.Name);

    // A plus sign within a name is doubled, so that different triples keep different names.
    private SeriesKey JoinedKey(Representation representation) => Key(
        SeriesKind.Representatives,
        string.Join('+', InListedOrder(representation.Best).Select(one => one.Name.Replace("+", "++", StringComparison.Ordinal))),
        representation.Method);

    private List<ParticipantImages> InListedOrder(IEnumerable<ParticipantImages> some) =>
        [.. _experiment.Participants.Intersect(some)];
}
