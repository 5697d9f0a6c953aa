using System.Diagnostics;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Ridge;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Says at the start if a run will not fit in memory, or will take much longer than it needs to.</summary>
internal static class Forecast
{
    private const double BytesPerFoldResult = 150;

    // Ridge's thirteen penalties with its kernel and factor, and the products of a score.
    private const double SquareMatricesPerThread = 30;

    // The joined images, their centred copy and the solver's residuals.
    private const double ImageCopiesPerThread = 4;

    private static readonly TimeSpan Long = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan TrialLimit = TimeSpan.FromSeconds(2);

    public static void Check(Experiment experiment, ProtocolPass pass, int stage, CancellationToken cancellation)
    {
        var (work, fitters, timeline) = pass.Context;
        var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (MemoryShortage(experiment, work.Threads, memory - GC.GetTotalMemory(forceFullCollection: false)) is not null
            && MemoryShortage(experiment, work.Threads, memory - GC.GetTotalMemory(forceFullCollection: true)) is { } shortage)
        {
            throw new InputException(shortage);
        }

        if (stage == 1 && experiment.Settings.Splitter.AdviceWhenSlow is not null && !pass.HasBegun)
        {
            var plan = pass.PlanOf(0);
            TimeSpan TimeFold(int fold)
            {
                var start = Stopwatch.GetTimestamp();
                plan.Fit(fitters.Value!, plan.Prepare(fold % plan.Folds.Count), cancellation);
                return Stopwatch.GetElapsedTime(start);
            }

            if (Slowness(experiment.Settings, plan.Folds.Count * timeline.Total / work.Threads, TimeFold) is { } warning)
            {
                work.Warn(warning);
            }
        }
    }

    /// <summary>A warning if so many folds, one after another, would take over ten minutes.</summary>
    public static string? Slowness(ProtocolSettings settings, double folds, Func<int, TimeSpan> timeFold)
    {
        // The first folds also compile code and sum up the images, so the fastest of a few counts.
        var fastest = double.PositiveInfinity;
        var spent = TimeSpan.Zero;
        for (var fold = 0; fold < 2 || spent < TrialLimit; fold++)
        {
            var time = timeFold(fold);
            fastest = Math.Min(fastest, time.TotalSeconds);
            spent += fold == 0 ? TimeSpan.Zero : time;
            if (fastest * folds <= Long.TotalSeconds)
            {
                return null;
            }
        }

        var minutes = fastest * folds / 60;
        var duration = minutes < 120 ? $"{Math.Round(minutes)} minutes" : $"{Math.Round(minutes / 60)} hours";
        var advice = settings.Protocol.IsFixedByPaper ? " It is an option of evaluate, compare and discover." : "";
        return $"This run will take about {duration}. {settings.Splitter.AdviceWhenSlow}{advice}";
    }

    /// <summary>A refusal if the work needs more than the free bytes.</summary>
    public static string? MemoryShortage(Experiment experiment, int threads, long free)
    {
        var settings = experiment.Settings;
        var people = experiment.Participants;
        var stimuli = (double)experiment.Stimuli;
        var joined = settings.Protocol.SelectsForGroup
            ? people.Sum(one => (double)one.VoxelsPerFold)
            : people.Max(one => one.VoxelsPerFold);
        var copiesImages = experiment.Methods.Any(method => method is SelectingMethod { NeedsOnlyGram: false });
        var perThread = sizeof(double) * stimuli
            * ((SquareMatricesPerThread * stimuli) + (copiesImages ? ImageCopiesPerThread * joined : 0));
        var half = settings.Intervals
            ? people.Sum(one => stimuli / 2 * one.Participant.VoxelCount * (8 + (4 * one.Participant.Presentations.Count)))
            : 0;

        // For pairs, ridge keeps each penalty's fit to the whole table: one square matrix, and two for each participant.
        var wholeFits = experiment.UsesRidge && experiment.Folds.FewestTraining == experiment.Stimuli - 2
            ? sizeof(double) * stimuli * stimuli * Penalties.Count * (1 + (2 * people.Count(one => one.KeepsAllVoxels)))
            : 0;
        var needed = (experiment.Folds.PairCount * experiment.SeriesCount * BytesPerFoldResult) + half + wholeFits
            + (Math.Min(threads, experiment.Folds.Count) * perThread);
        return needed <= free ? null : FormattableString.Invariant(
            $"Besides its data, this run needs about {needed / 1e6:N0} MB, and {Math.Max(0, free) / 1e6:N0} MB are left. ")
            + "Use fewer --threads, --voxels or --participants, or a machine with more memory.";
    }
}
