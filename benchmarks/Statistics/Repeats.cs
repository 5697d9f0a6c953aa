using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>Runs many simulated studies, and takes from each the statistic that is under test.</summary>
internal static class Repeats
{
    /// <summary>One result per seed, on all cores.</summary>
    public static List<T> Over<T>(int firstSeed, int count, Func<int, FoldFitter, T> study)
    {
        using var fitters = new ThreadLocal<FoldFitter>(() => new FoldFitter());
        return [.. ParallelEnumerable.Range(firstSeed, count).AsOrdered().Select(seed => study(seed, fitters.Value!))];
    }

    /// <summary>Every series' figure under every score, with its interval.</summary>
    public static Dictionary<SeriesKey, Estimate> Estimates(Experiment experiment, FoldFitter fitter)
    {
        var halves = Enumerable.Range(0, Halves.Count)
            .SelectMany(half => Figures(Halves.Of(experiment, half).Run(fitter)))
            .ToLookup(figure => figure.Key, figure => figure.Value);
        return Figures(experiment.Run(fitter))
            .Where(figure => halves.Contains(figure.Key))
            .ToDictionary(
                figure => figure.Key, figure => Estimate.Of(figure.Key, figure.Value, halves[figure.Key], experiment.Stimuli));
    }

    /// <summary>The test behind "Did the images matter?": the first method's group basis against the brain-free one.</summary>
    public static StimulusTest ImagesTest(Experiment experiment, FoldFitter fitter)
    {
        var series = experiment.Steps[0].Plan(experiment, []).Run(fitter).SelectMany(one => one.ByStimulus).ToList();
        var method = experiment.Methods.First().Name;
        return StimulusTest.Of(
            series.FindAll(one => one.Key.Protocol == SeriesKind.Group && one.Key.Method == method),
            series.FindAll(one => one.Key.Protocol == SeriesKind.BrainFree),
            experiment.Folds.Units);
    }

    private static IEnumerable<ScoreValue> Figures(List<Series> series) => series
        .Select(one => new ScoreValue(one.Key, one.Accuracy))
        .Concat(series.SelectMany(one => one.ByStimulus).Select(one => one.Value));
}
