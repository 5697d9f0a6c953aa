using System.Diagnostics;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Says at the start if a run will not fit in memory, or will take much longer than it needs to.</summary>
internal static class Forecast
{
    // Below this, the memory that a run needs is not worth a note.
    private const double MuchMemory = 1e9;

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

        if (new MemoryForecast(experiment, work.Threads).Peak is > MuchMemory and var peak)
        {
            work.Note(FormattableString.Invariant($"This run needs about {peak / 1e9:F1} GB of memory."));
        }

        if (stage == 1 && experiment.Settings.Splitter.AdviceWhenSlow is not null && !pass.HasBegun)
        {
            var plan = pass.PlanOf(0);
            TimeSpan TimeFold(int fold)
            {
                var start = Stopwatch.GetTimestamp();
                fitters.Use(fitter => plan.Fit(fitter, plan.Prepare(fold % plan.Folds.Count), cancellation));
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
        var needed = new MemoryForecast(experiment, threads).BesidesData;
        return needed <= free ? null : FormattableString.Invariant(
            $"Besides its data, this run needs about {needed / 1e6:N0} MB, and {Math.Max(0, free) / 1e6:N0} MB are left. ")
            + "Use fewer --threads, --voxels or --participants, or a machine with more memory.";
    }
}
