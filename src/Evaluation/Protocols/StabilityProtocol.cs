using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>A participant's three representatives for one method, the best first.</summary>
internal sealed record Delegation(Brain Participant, string Method, IReadOnlyList<Brain> Representatives, string JoinedName);

/// <summary>Table 8: other participants choose a participant's words. Each step needs all folds of the one before.</summary>
internal sealed class StabilityProtocol
{
    public const int RepresentativeCount = 3;

    private readonly Experiment _experiment;
    private readonly ScaledFeatures _features;

    /// <summary>Picks the other participants with the best Table 7 accuracy. Ties go to the one listed first.</summary>
    public StabilityProtocol(Experiment experiment, IReadOnlyList<Series> ownFolds)
    {
        (_experiment, _features) = (experiment, experiment.Entries[0].Features);
        var correct = ownFolds.ToDictionary(series => series.Key, series => series.Correct);
        Delegations =
        [
            .. from method in experiment.Entries[0].Methods
               let ranked = experiment.Brains.OrderByDescending(brain => correct[Key(Protocol.Selection, brain, method)]).ToList()
               from brain in experiment.Brains
               let best = ranked.Where(other => other != brain).Take(RepresentativeCount).ToList()
               select new Delegation(brain, method, best, JoinedName(InListedOrder(best))),
        ];
    }

    public IReadOnlyList<Delegation> Delegations { get; }

    private IEnumerable<IGrouping<SeriesKey, Delegation>> Triples => Delegations.GroupBy(JoinedKey);

    /// <summary>One selection per distinct triple, whose words also give the held-out basis of those it represents.</summary>
    public FoldPlan RepresentativeFolds() => new(
        _experiment.Stimuli,
        [
            .. Triples.OrderBy(triple => triple.Key.Participant, StringComparer.Ordinal).Select(triple => new Selection(
                triple.Key,
                _features,
                InListedOrder(triple.First().Representatives),
                _experiment.Settings.BasisSize,
                Targets(Protocol.HeldOut, triple))),
        ]);

    /// <summary>Ridge on each triple's most frequent words. Ties go to the earlier column.</summary>
    public FoldPlan StableFolds(IReadOnlyList<Series> representativeFolds)
    {
        var columns = _features.Words.Index().ToDictionary(word => word.Item, word => word.Index, StringComparer.Ordinal);
        var bases = Triples.Select(
            triple => new FixedBasis(_features, MostFrequent(triple.Key), Targets(Protocol.Stability, triple)));
        return new FoldPlan(_experiment.Stimuli, [.. bases]);

        int[] MostFrequent(SeriesKey key) =>
        [
            .. representativeFolds.Single(series => series.Key == key).Folds
                .SelectMany(fold => fold.Basis)
                .CountBy(word => columns[word])
                .OrderByDescending(count => count.Value)
                .ThenBy(count => count.Key)
                .Take(_experiment.Settings.BasisSize)
                .Select(count => count.Key)
                .Order(),
        ];
    }

    public SeriesKey Key(string protocol, Brain brain, string method) =>
        new(protocol, _features.Name, brain.Participant.Name, method);

    // A plus sign within a name is doubled, so that different triples keep different names.
    private static string JoinedName(List<Brain> brains) =>
        string.Join('+', brains.Select(brain => brain.Participant.Name.Replace("+", "++", StringComparison.Ordinal)));

    private SeriesKey JoinedKey(Delegation delegation) =>
        new(Protocol.Representatives, _features.Name, delegation.JoinedName, delegation.Method);

    private List<Brain> InListedOrder(IEnumerable<Brain> brains) => [.. _experiment.Brains.Intersect(brains)];

    private List<RidgeTarget> Targets(string protocol, IEnumerable<Delegation> delegations) =>
        [.. delegations.Select(
            delegation => new RidgeTarget(Key(protocol, delegation.Participant, delegation.Method), delegation.Participant))];
}
