using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Schedules and stores a study's protocol, its repetitions and its participants' details.</summary>
internal sealed class StudyJob : IJob, IDisposable
{
    private const string DetailPhase = "details";

    private readonly ThreadLocal<FoldFitter> _fitters = new(() => new FoldFitter());
    private readonly LoadedStudy _loaded;
    private readonly Experiment _experiment;
    private readonly Repetitions _permutations;
    private readonly Repetitions _halves;
    private ProtocolPass? _pass;

    /// <summary>Checks the settings against the study.</summary>
    public StudyJob(StudySpec spec, LoadedStudy loaded)
    {
        var warnings = loaded.Warnings.ToList();
        _loaded = loaded;
        _experiment =
            Experiment.Of(new StudyData(loaded.Study, loaded.Features, loaded.Handcrafted), spec.ToSettings(), warnings);
        (_permutations, _halves) = (Repetitions.Permuted(_experiment), Repetitions.InHalves(_experiment));
        Manifest = new RunManifest(spec.Protocol.Name, StudyDescription.Settings(spec, _experiment), loaded.Inputs)
        {
            Spec = StoredSpec.Of(spec),
            Sources = loaded.Sources,
            Readings = loaded.Readings,
            Warnings = warnings,
        };
    }

    public RunManifest Manifest { get; }

    public int Stages => _experiment.Steps.Count(step => !step.IsBrief);

    private int BasisSize => _experiment.Settings.Size;

    public async Task ComputeAsync(IWorkspace work, int stage, Shard shard, CancellationToken cancellation)
    {
        Repetitions[] repetitions = stage == 1 ? [_permutations, _halves] : [];
        if (stage == 1 || shard != Shard.Whole)
        {
            var steps = shard == Shard.Whole ? _experiment.Steps : [_experiment.Steps[stage - 1]];
            var timeline = new Timeline((steps.Sum(step => step.Cost) / shard.Count) + repetitions.Sum(one => one.Cost(shard)));
            var context = new PassContext(work, _fitters, timeline);
            _pass = new ProtocolPass(_experiment, context, "real", "") { Weight = 1.0 / shard.Count };
            Forecast.Check(_experiment, _pass, stage, cancellation);
        }

        await _pass!.RunStepAsync(stage - 1, shard, cancellation);
        foreach (var repetition in repetitions)
        {
            await repetition.RunAsync(_pass.Context, shard, cancellation);
        }
    }

    public async Task<RunManifest> FinishAsync(IWorkspace work, string folder, CancellationToken cancellation)
    {
        var results = await _pass!.CompleteAsync(cancellation);
        var bases = _experiment.Settings.Protocol.Conclude(_experiment, results, cancellation);
        var kept = results.Where(series => !series.Key.IsAside).ToLookup(series => series.Key.Score is null);
        var details = await DescribeAsync(work, [.. kept[true]], bases, cancellation);
        var (permuted, halves) = (_permutations.Read(work), _halves.Read(work));
        var audit = FitAudit.Of(results, BasisSize);
        string?[] problems =
        [
            audit.Failure("selections"),
            permuted.Audit.Failure("selections under permuted labels"),
            halves.Audit.Failure("selections in halves of the stimuli"),
            bases.Final.All(basis => basis.Gap <= FoldResult.GapBound) ? null : "The final selection is not certified.",
            details.TrueForAll(detail => detail.IsCertified)
                ? null
                : "A fit behind the participants' voxel maps is not certified.",
        ];
        var failures = problems.OfType<string>().ToList();
        var manifest = Manifest with
        {
            Warnings = [.. Manifest.Warnings, .. problems.Append(audit.Shortfall(BasisSize)).OfType<string>()],
            Failure = failures.Count > 0 ? string.Join(' ', failures) : null,
        };
        var summary = StudyDescription.Summary(_loaded, _experiment) with
        {
            StableBases = bases.Stable,
            FinalBases = bases.Final,
            Asides = [.. results.Where(series => series.Key.IsAside).Select(series => series.Tally)],
        };
        var run = new StudyRun(
            manifest,
            summary,
            [.. kept[true]],
            details.ConvertAll(detail => detail.Detail),
            [.. permuted.Tallies.Select(one => new NullDistribution(one.Key, [.. one.Select(tally => tally.Correct)]))])
        {
            Rescored = [.. kept[false]],
            Halves = [.. halves.Tallies.Select(one => new HalfAccuracies(one.Key, [.. one.Select(tally => tally.Accuracy)]))],
        };
        StudyRunFiles.Write(folder, run, work.Threads);
        ResultTableFiles.Write(folder, run);
        return manifest;
    }

    public void Dispose() => _fitters.Dispose();

    private async Task<List<StoredDetail>> DescribeAsync(
        IWorkspace work, List<Series> series, ChosenBases bases, CancellationToken cancellation)
    {
        var plans = _experiment.Settings.Protocol.Details(_experiment, series, bases).ToList();
        var phase = new Phase<DetailPlan, StoredDetail>(
            DetailPhase, "Participant maps", plans.Count, item => plans[item], Describe, StoredItems.Encode);
        await work.RunAsync(phase, Shard.Whole, cancellation);
        return [.. plans.Select((_, item) => work.Require<StoredDetail>(DetailPhase, item))];

        StoredDetail Describe(DetailPlan plan, CancellationToken stop)
        {
            var builder = new DetailBuilder(_experiment, plan, _fitters.Value!, stop);
            return new StoredDetail(builder.Build(series), builder.WorstGap <= FoldResult.GapBound);
        }
    }

    private sealed record StoredDetail(ParticipantDetail Detail, bool IsCertified);
}
