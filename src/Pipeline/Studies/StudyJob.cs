using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>The job behind reproduce, evaluate and compare.</summary>
internal sealed class StudyJob : IJob, IDisposable
{
    private const string DetailPhase = "details";
    private const int WordsWithLoadings = 60;

    private readonly ThreadLocal<FoldFitter> _fitters = new(() => new FoldFitter());
    private readonly LoadedStudy _loaded;
    private readonly Experiment _experiment;

    /// <summary>Checks the settings against the study. <paramref name="inputSettings"/> say how its files were read.</summary>
    public StudyJob(LoadedStudy loaded, ProtocolSettings settings, IEnumerable<KeyValuePair<string, string>> inputSettings)
    {
        var warnings = loaded.Warnings.ToList();
        (_loaded, _experiment) = (loaded, Experiment.Of(loaded.Study, loaded.Features, loaded.Handcrafted, settings, warnings));
        var described = new SortedDictionary<string, string>(inputSettings.ToDictionary(), StringComparer.Ordinal)
        {
            ["methods"] = string.Join(
                "; ", _experiment.Entries.Select(entry => string.Join(',', entry.Methods).ToLowerInvariant())),
            ["recipe"] = settings.Recipe.Name,
            ["basis-size"] = FormattableString.Invariant($"{settings.BasisSize}"),
            ["voxels"] = FormattableString.Invariant($"{settings.Voxels ?? loaded.Study.DefaultVoxels}"),
            ["permutations"] = FormattableString.Invariant($"{settings.Permutations}"),
            ["seed"] = FormattableString.Invariant($"{settings.Seed}"),
        };
        Manifest = new RunManifest(settings.Kind.ToString().ToLowerInvariant(), described, loaded.Inputs)
        {
            Sources = loaded.Sources,
            Readings = loaded.Readings,
            Warnings = warnings,
        };
    }

    public RunManifest Manifest { get; }

    public int Stages => Settings.Kind == RunKind.Reproduce ? 2 : 1;

    private ProtocolSettings Settings => _experiment.Settings;

    public async Task ComputeAsync(IWorkspace work, int stage, Shard shard, CancellationToken cancellation)
    {
        if (stage == 2)
        {
            await RealPass(work).RunRepresentativesAsync(shard, cancellation);
            return;
        }

        await RealPass(work).RunOwnFoldsAsync(shard, cancellation);
        await new Permutations(_experiment, work, _fitters).RunAsync(shard, cancellation);
    }

    public async Task<RunManifest> FinishAsync(IWorkspace work, string folder, CancellationToken cancellation)
    {
        var pass = RealPass(work);
        var series = await pass.CompleteAsync(cancellation);
        var details = await DescribeAsync(work, series, cancellation);
        var (distributions, permutedFailure) = new Permutations(_experiment, work, _fitters).Read();
        var audit = FitAudit.Of(series, Settings.BasisSize);
        string?[] problems =
        [
            audit.Failure("selections"),
            permutedFailure,
            details.TrueForAll(detail => detail.IsCertified)
                ? null
                : "A fit behind the participants' voxel maps is not certified.",
        ];
        var failures = problems.OfType<string>().ToList();
        var manifest = Manifest with
        {
            Warnings = [.. Manifest.Warnings, .. problems.Append(audit.Shortfall(Settings.BasisSize)).OfType<string>()],
            Failure = failures.Count > 0 ? string.Join(' ', failures) : null,
        };
        var summary = Summarize(Stages == 2 ? StableBases(pass.Stability, series) : []);
        var run = new StudyRun(manifest, summary, series, details.ConvertAll(detail => detail.Detail), distributions);
        StudyRunFiles.Write(folder, run, work.Threads);
        ResultTableFiles.Write(folder, run);
        return manifest;
    }

    public void Dispose() => _fitters.Dispose();

    private ProtocolPass RealPass(IWorkspace work) => new(_experiment, work, _fitters, "real", "");

    private async Task<List<StoredDetail>> DescribeAsync(IWorkspace work, List<Series> series, CancellationToken cancellation)
    {
        var pages = _experiment.Entries.SelectMany(entry => _experiment.Brains.Select(brain => (Entry: entry, Brain: brain)))
            .ToList();
        var phase = new Phase<(Entry Entry, Brain Brain), StoredDetail>(
            DetailPhase, "Participant maps", pages.Count, item => pages[item], Describe, StoredItems.Encode);
        await work.RunAsync(phase, Shard.Whole, cancellation);
        return [.. pages.Select((_, item) => work.Require<StoredDetail>(DetailPhase, item))];

        StoredDetail Describe((Entry Entry, Brain Brain) page, CancellationToken stop)
        {
            var frequentWords = series
                .Where(one => one.Key.Participant == page.Brain.Participant.Name && one.Key.Features == page.Entry.Features.Name)
                .SelectMany(one => one.Folds.SelectMany(fold => fold.Basis).CountBy(word => word)
                    .OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal)
                    .Take(Math.Max(WordsWithLoadings, 2 * Settings.BasisSize)))
                .Select(count => count.Key);
            var builder = new DetailBuilder(_fitters.Value!, page.Entry, page.Brain, Settings.BasisSize, stop)
            {
                Stimuli = _loaded.Study.Stimuli,
            };
            return new StoredDetail(builder.Build(frequentWords), builder.WorstGap <= FoldResult.GapBound);
        }
    }

    private static List<StableBasis> StableBases(StabilityProtocol stability, List<Series> series) =>
    [
        .. from delegation in stability.Delegations
           let key = stability.Key(Protocol.Stability, delegation.Participant, delegation.Method)
           select new StableBasis(
               key.Participant,
               key.Method,
               [.. delegation.Representatives.Select(brain => brain.Participant.Name)],
               delegation.JoinedName,
               series.Single(one => one.Key == key).Folds[0].Basis),
    ];

    private StudySummary Summarize(List<StableBasis> stableBases) => new()
    {
        Name = _loaded.Study.Name,
        Stimuli = _loaded.Study.Stimuli,
        Categories = _loaded.Study.Categories,
        Participants =
        [
            .. _experiment.Brains.Select(brain => new ParticipantSummary(
                brain.Participant.Name, brain.Participant.VoxelCount, brain.VoxelsPerFold,
                brain.Participant.Presentations.Count)),
        ],
        Features =
        [
            .. _loaded.Features.Select(table =>
                new FeatureSummary(
                    table.Name, table.Kind.ToString().ToLowerInvariant(), table.Words.Count, table.Candidates.Count)),
        ],
        Recipe = Settings.Recipe.Name,
        BasisSize = Settings.BasisSize,
        Seed = Settings.Seed,
        IsMitchell = _loaded.Study.IsMitchell,
        IsSimulated = _loaded.Study.IsSimulated,
        PlantedWords = _loaded.Study.PlantedWords,
        StableBases = stableBases,
    };

    private sealed record StoredDetail(ParticipantDetail Detail, bool IsCertified);
}
