using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Storage;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Schedules and stores a study's protocol, its repetitions and its participants' details.</summary>
internal sealed class StudyJob : IJob, IDisposable
{
    private const string DetailPhase = "details";

    private static readonly NameRules TypedNames =
        new(Names.Comparer, (names, known) => Names.List(names, name => Names.WithNear(name, known)));

    private readonly FitterPool _fitters = new();

    // A pass keeps the series that it has decoded, which later stages use again.
    private readonly Dictionary<(IWorkspace Work, Shard Shard), ProtocolPass> _passes = [];
    private readonly LoadedStudy _loaded;
    private readonly Experiment _experiment;
    private readonly ParticipantFiles _participantFiles;
    private readonly Repetitions _permutations;
    private readonly Repetitions _halves;

    /// <summary>Checks the settings against the study.</summary>
    public StudyJob(StudySpec spec, LoadedStudy loaded)
    {
        var warnings = loaded.Warnings.ToList();
        var data = new StudyData(loaded.Study, loaded.Features, loaded.Handcrafted)
        {
            Confounds = loaded.Confounds,
            NameRules = TypedNames,
        };
        _loaded = loaded;
        _experiment = Experiment.Of(data, spec.ToSettings(), warnings);
        _participantFiles = new ParticipantFiles(loaded, _experiment, _fitters, spec.SavePredictions);
        _permutations = Repetitions.Permuted(_experiment);
        _halves = Repetitions.InHalves(_experiment);
        Manifest = new RunManifest(spec.Protocol.Name, StudyDescription.Settings(spec, loaded, _experiment), loaded.Inputs)
        {
            Spec = StoredSpec.Of(spec),
            Sources = loaded.Sources,
            Readings = loaded.Readings,
            Warnings = warnings,
        };
    }

    public RunManifest Manifest { get; }

    public int Stages => _experiment.Steps.Count(step => !step.IsBrief);

    public async Task ComputeAsync(IWorkspace work, int stage, Shard shard, CancellationToken cancellation)
    {
        var pass = PassOf(work, stage, shard, cancellation);
        await pass.RunStepAsync(stage - 1, shard, cancellation);
        foreach (var repetition in RepetitionsOf(stage))
        {
            await repetition.RunAsync(pass.Context, shard, cancellation);
        }
    }

    public async Task<RunManifest> FinishAsync(IWorkspace work, string folder, CancellationToken cancellation)
    {
        var results = await PassOf(work, Stages, Shard.Whole, cancellation).CompleteAsync(cancellation);
        var bases = _fitters.Use(fitter => _experiment.Settings.Protocol.Conclude(_experiment, results, fitter, cancellation));
        _fitters.Clear();
        var kept = results.Where(series => series.Key.KeepsPairs).ToList();
        var byCosine = kept.FindAll(series => series.Key.Score is null);
        var plans = _experiment.Settings.Protocol.Details(_experiment, byCosine, bases).ToList();
        var details = await DescribeAsync(work, byCosine, plans, cancellation);
        var maps = new OnDemand<ParticipantDetail>(plans.Count, item => work.Require<StoredDetail>(DetailPhase, item).Detail);
        var permuted = _permutations.Read(work);
        var halves = _halves.Read(work);
        var problems = new RunProblems(results, _experiment.Settings.Size, permuted, halves, bases, details);
        var manifest = Manifest with { Warnings = [.. Manifest.Warnings, .. problems.Warnings], Failure = problems.Failure };

        var byStimulus = results.SelectMany(series => series.ByStimulus)
            .Where(series => series.Key.Protocol != SeriesKind.Representatives)
            .ToList();
        var summary = StudyDescription.Summary(_loaded, _experiment) with
        {
            StableBases = bases.Stable,
            FinalBases = bases.Final,
            Asides = [.. results.Where(series => !series.Key.KeepsPairs).Select(series => series.Tally)],
            AsideValues = [.. byStimulus.Where(series => series.Key.IsAside).Select(series => series.Value)],
        };
        var run = new StudyRun(manifest, summary, byCosine, maps, permuted.Counts)
        {
            Rescored = kept.FindAll(series => series.Key.Score is not null),
            ByStimulus = byStimulus.FindAll(series => !series.Key.IsAside),
            Halves = halves.Accuracies,
            PermutedValues = permuted.Values,
            HalfValues = halves.Values,
            Axes = details.TrueForAll(detail => detail.AxisProducts.Count > 0)
                ? AxisFinder.Find(_experiment, details.ConvertAll(detail => detail.AxisProducts))
                : [],
        };
        StudyRunFiles.Write(folder, run, work.Threads);
        ResultTableFiles.Write(folder, run);
        _loaded.WriteTables(folder, RunFolder.OfStaging(folder));
        _participantFiles.Write(folder, manifest, plans, work.Threads, cancellation);
        _fitters.Clear();
        return manifest;
    }

    public void Dispose() => _fitters.Clear();

    private Repetitions[] RepetitionsOf(int stage) => stage == 1 ? [_permutations, _halves] : [];

    /// <summary>The pass that computes a share of the run. A new one first checks that the work fits this machine.</summary>
    private ProtocolPass PassOf(IWorkspace work, int stage, Shard shard, CancellationToken cancellation)
    {
        if (_passes.TryGetValue((work, shard), out var known))
        {
            return known;
        }

        var steps = shard == Shard.Whole ? _experiment.Steps : [_experiment.Steps[stage - 1]];
        var cost = (steps.Sum(step => step.Cost) / shard.Count) + RepetitionsOf(stage).Sum(one => one.Cost(shard));
        var context = new PassContext(work, _fitters, new Timeline(cost));
        var pass = new ProtocolPass(_experiment, context, "real", "") { Weight = 1.0 / shard.Count };
        Forecast.Check(_experiment, pass, stage, cancellation);
        _passes[(work, shard)] = pass;
        return pass;
    }

    private async Task<List<DetailOutcome>> DescribeAsync(
        IWorkspace work, List<Series> series, List<DetailPlan> plans, CancellationToken cancellation)
    {
        var phase = new Phase<DetailPlan, StoredDetail>(
            DetailPhase, "Participant maps", plans.Count, item => plans[item], Describe, StoredItems.Encode);
        await work.RunAsync(phase, Shard.Whole, cancellation);
        return [.. plans.Select((_, item) => work.Require<DetailOutcome>(DetailPhase, item))];

        StoredDetail Describe(DetailPlan plan, CancellationToken stop) => _fitters.Use(fitter =>
        {
            var builder = new DetailBuilder(_experiment, plan, fitter, stop);
            return new StoredDetail(builder.Build(series), builder.WorstGap <= FoldResult.GapBound)
            {
                AxisProducts = builder.AxisProducts,
            };
        });
    }
}
