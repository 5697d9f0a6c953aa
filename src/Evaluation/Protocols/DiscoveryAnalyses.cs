using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>What a discovery fits in every fold: the group basis, and its controls.</summary>
internal sealed class DiscoveryAnalyses(Experiment experiment)
{
    private ScaledFeatures Features => experiment.Tables[0].Features;

    private IEnumerable<SelectingMethod> Methods => experiment.Methods.Cast<SelectingMethod>();

    private int Size => experiment.Settings.Size;

    /// <summary>The group basis by every method, at the run's own size or at another one.</summary>
    public IEnumerable<Analysis> Group(int? otherSize = null) => Methods.Select(method => new GroupBasis(
        KeyOf(SeriesKind.Group, method.Name) with { BasisSize = otherSize },
        Features, method, otherSize ?? Size, choosing: experiment.Participants, scored: experiment.Participants));

    /// <summary>
    /// Stored folds hold their fits in this order. A new control goes last, so that an earlier release's folds still line up.
    /// </summary>
    public IEnumerable<Analysis> Controls() =>
    [
        .. Transfers(),
        BrainFree(),
        new RandomBasis(experiment, Features),
        FixedBasis.Whole(Features, Method.Ridge.Name, experiment.Participants),
        .. EvaluateProtocol.Handcraft(experiment),
        .. experiment.Settings.OtherBasisSizes.SelectMany(size => Group(size).Append(BrainFree(size))),
        .. Categories(),
        .. Features.Parts.Select(Without),
    ];

    private SeriesKey KeyOf(string kind, string method) => SharedBasis.KeyOf(kind, Features, method);

    private BrainFreeBasis BrainFree(int? otherSize = null)
    {
        var key = KeyOf(SeriesKind.BrainFree, BrainFreeBasis.Selecting.Name) with { BasisSize = otherSize };
        return new BrainFreeBasis(key, Features, otherSize ?? Size, experiment.Participants);
    }

    private IEnumerable<Analysis> Transfers()
    {
        if (!experiment.Settings.Transfer)
        {
            return [];
        }

        return
            from method in Methods
            from participant in experiment.Participants
            select new GroupBasis(
                KeyOf(SeriesKind.Others, method.Name), Features, method, Size,
                choosing: [.. experiment.Participants.Where(other => other != participant)], scored: [participant]);
    }

    private IEnumerable<Analysis> Categories()
    {
        if (experiment.Categories is { } labels)
        {
            var key = SharedBasis.KeyOf(SeriesKind.Category, labels, Method.Ridge.Name);
            yield return new FixedBasis(key, labels, Basis.WholeTable, experiment.Participants);
        }
    }

    private Analysis Without(TablePart table)
    {
        var key = KeyOf(SeriesKind.Without, table.Name);
        var rest = JoinedTables.Without(Features, table);
        if (rest.Words.Count <= Size)
        {
            // The other tables leave nothing to select, so they are used whole.
            return new FixedBasis(key, rest, Basis.WholeTable, experiment.Participants);
        }

        return new GroupBasis(
            key, rest, Methods.First(), Size, choosing: experiment.Participants, scored: experiment.Participants);
    }
}
