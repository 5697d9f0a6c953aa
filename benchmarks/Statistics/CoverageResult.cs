using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>How the intervals of one figure did over many studies. Its true value is its mean over them.</summary>
/// <param name="Value">That mean.</param>
/// <param name="Covered">The share of intervals that hold it.</param>
/// <param name="Width">The mean width, over the 3.92 deviations of the figure that 95% would need.</param>
internal sealed record CoverageResult(double Value, double Covered, double Width)
{
    public static CoverageResult Of(IReadOnlyList<Estimate> studies)
    {
        var (truth, deviation) = studies.Select(estimate => estimate.Value).MeanStandardDeviation();
        return new CoverageResult(
            truth,
            (double)studies.Count(estimate => estimate.Low <= truth && truth <= estimate.High) / studies.Count,
            studies.Average(estimate => estimate.High!.Value - estimate.Low!.Value) / (2 * 1.96 * deviation));
    }

    /// <summary>For a row of series: its participants (pooled), their mean, and the mean's difference from another row.</summary>
    public static (CoverageResult Participant, CoverageResult Mean, CoverageResult Difference) Of(
        IReadOnlyList<Dictionary<SeriesKey, Estimate>> studies, Func<SeriesKey, bool> row, Func<SeriesKey, bool> other)
    {
        static Estimate Mean(Dictionary<SeriesKey, Estimate> study, Func<SeriesKey, bool> row) =>
            Estimate.Mean([.. study.Where(series => row(series.Key)).Select(series => series.Value)]);
        var people = studies[0].Keys.Where(row).Select(key => Of([.. studies.Select(study => study[key])])).ToList();
        return (
            new(people.Average(one => one.Value), people.Average(one => one.Covered), people.Average(one => one.Width)),
            Of([.. studies.Select(study => Mean(study, row))]),
            Of([.. studies.Select(study => Mean(study, row).Minus(Mean(study, other)))]));
    }
}
