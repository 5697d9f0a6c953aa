using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>The whole protocol under one labelling of the stimuli, as phases on the work graph.</summary>
/// <param name="experiment">The study under that labelling.</param>
/// <param name="work">Where the phases run and are kept.</param>
/// <param name="fitters">Each thread's buffers.</param>
/// <param name="name">Prefixes the phases' storage keys.</param>
/// <param name="label">Prefixes what progress shows.</param>
internal sealed class ProtocolPass(
    Experiment experiment, IWorkspace work, ThreadLocal<FoldFitter> fitters, string name, string label)
{
    private const string Own = "own";
    private const string Representatives = "representatives";
    private const string Stable = "stable";

    private readonly FoldPlan _ownPlan = experiment.OwnFolds();
    private List<Series>? _own;
    private StabilityProtocol? _stability;

    /// <summary>Available once the participants' own folds are stored.</summary>
    public StabilityProtocol Stability => _stability ??= new StabilityProtocol(experiment, OwnSeries);

    private bool HasTable8 => experiment.Settings.Kind == RunKind.Reproduce;

    private List<Series> OwnSeries => _own ??= Read(Own, _ownPlan);

    public Task RunOwnFoldsAsync(Shard shard, CancellationToken cancellation) =>
        RunAsync(Own, HasTable8 ? "Table 7 folds" : "Folds", _ownPlan, shard, cancellation);

    public Task RunRepresentativesAsync(Shard shard, CancellationToken cancellation) =>
        RunAsync(Representatives, "Table 8 selections", Stability.RepresentativeFolds(), shard, cancellation);

    /// <summary>Computes whatever is not stored yet, and returns every series.</summary>
    public async Task<List<Series>> CompleteAsync(CancellationToken cancellation)
    {
        await RunOwnFoldsAsync(Shard.Whole, cancellation);
        if (!HasTable8)
        {
            return OwnSeries;
        }

        await RunRepresentativesAsync(Shard.Whole, cancellation);
        var representatives = Read(Representatives, Stability.RepresentativeFolds());
        var stable = Stability.StableFolds(representatives);
        await RunAsync(Stable, "Table 8 scores", stable, Shard.Whole, cancellation);
        return [.. OwnSeries, .. representatives, .. Read(Stable, stable)];
    }

    public void Discard() => Array.ForEach([Own, Representatives, Stable], phase => work.Discard($"{name}-{phase}"));

    private Task RunAsync(string phase, string step, FoldPlan plan, Shard shard, CancellationToken cancellation) => work.RunAsync(
        new Phase<PreparedFold, List<FoldFit>>(
            $"{name}-{phase}",
            label + step,
            plan.Folds.Count,
            plan.Prepare,
            (fold, stop) => plan.Fit(fitters.Value!, fold, stop),
            FoldRecords.Score),
        shard,
        cancellation);

    private List<Series> Read(string phase, FoldPlan plan) =>
        FoldRecords.Read(plan, fold => work.Require($"{name}-{phase}", fold));
}
