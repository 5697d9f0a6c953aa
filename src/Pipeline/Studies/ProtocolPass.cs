using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>What all passes of a run share: where phases run and are kept, the threads' buffers, and the progress.</summary>
internal sealed record PassContext(IWorkspace Work, FitterPool Fitters, Timeline Timeline);

/// <summary>An experiment's steps as phases on the work graph.</summary>
/// <param name="experiment">The study itself, or a permutation or half of it.</param>
/// <param name="context">Where it runs.</param>
/// <param name="name">Prefixes the phases' storage keys.</param>
/// <param name="label">Prefixes what progress shows.</param>
internal sealed class ProtocolPass(Experiment experiment, PassContext context, string name, string label)
{
    private readonly IReadOnlyList<Step> _steps = experiment.Steps;
    private readonly Dictionary<int, FoldPlan> _plans = [];
    private readonly List<List<Series>> _results = [];
    private int _stepsRun;

    public PassContext Context => context;

    /// <summary>Its cost on the timeline, relative to that of its steps.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Whether an earlier start has stored some of its folds.</summary>
    public bool HasBegun => context.Work.Find(PhaseOf(0), 0) is not null;

    /// <summary>The steps before it must be stored whole.</summary>
    public FoldPlan PlanOf(int step)
    {
        if (!_plans.TryGetValue(step, out var plan))
        {
            plan = _steps[step].Plan(experiment, ResultsBefore(step));
            _plans[step] = plan;
        }

        return plan;
    }

    public Task RunStepAsync(int step, Shard shard, CancellationToken cancellation)
    {
        var plan = PlanOf(step);
        _stepsRun = step + 1;
        return context.Work.RunAsync(
            new Phase<PreparedFold, List<FoldFit>>(
                PhaseOf(step),
                label + _steps[step].Label,
                plan.Folds.Count,
                plan.Prepare,
                (fold, stop) => context.Fitters.Use(fitter => plan.Fit(fitter, fold, stop)),
                FoldRecords.Encode)
            {
                Stretch = context.Timeline.Next(Weight * _steps[step].Cost),
            },
            shard,
            cancellation);
    }

    /// <summary>Runs the steps that are left, and returns every series.</summary>
    public async Task<List<Series>> CompleteAsync(CancellationToken cancellation)
    {
        while (_stepsRun < _steps.Count)
        {
            await RunStepAsync(_stepsRun, Shard.Whole, cancellation);
        }

        return ResultsBefore(_steps.Count);
    }

    public void Discard()
    {
        for (var step = 0; step < _steps.Count; step++)
        {
            context.Work.Discard(PhaseOf(step));
        }
    }

    private string PhaseOf(int step) => $"{name}-{_steps[step].Name}";

    private List<Series> ResultsBefore(int end)
    {
        for (var step = _results.Count; step < end; step++)
        {
            var plan = PlanOf(step);
            var phase = PhaseOf(step);
            _results.Add(plan.Collect(fold => FoldRecords.Decode(context.Work.Require(phase, fold), plan, fold)));
        }

        return [.. _results.Take(end).SelectMany(series => series)];
    }
}
