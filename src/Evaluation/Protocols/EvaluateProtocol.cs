using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>Every method on each participant's own images: the paper's Table 7.</summary>
internal class EvaluateProtocol : Protocol
{
    public override string Name => "evaluate";

    /// <summary>Also scores the handcrafted table, if there is one.</summary>
    public static FoldPlan OwnFolds(Experiment experiment)
    {
        // In this order a participant's selections share the centred images, and all participants ridge's decomposition.
        IEnumerable<Analysis> fits =
            from table in experiment.Tables
            from methods in table.Methods.GroupBy(method => method is SelectingMethod)
            from participant in experiment.Participants
            from method in methods
            select new OwnFit(method, table.Features, participant, experiment.Settings.Size);
        return new FoldPlan(experiment, fits.Concat(Handcraft(experiment)));
    }

    public static IEnumerable<Analysis> Handcraft(Experiment experiment) =>
        experiment.Handcrafted is { } table ? [FixedBasis.Whole(table, SeriesKey.Handcraft, experiment.Participants)] : [];

    internal override IEnumerable<string> Sentences(IReadOnlySet<string> seriesKinds) =>
        seriesKinds.Contains(SeriesKind.Selection)
            ? ["Each participant's words were selected on their own images, and the penalised coefficients gave the predictions."]
            : [];

    internal override IEnumerable<Step> Steps(Purpose purpose) => [new("own", "Folds", (experiment, _) => OwnFolds(experiment))];
}
