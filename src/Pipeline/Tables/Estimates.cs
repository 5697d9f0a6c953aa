using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A run's figures with their intervals, where it has any.</summary>
internal sealed class Estimates(StudyRun run)
{
    private readonly Dictionary<SeriesKey, IReadOnlyList<double>> _halves = run.Halves
        .Select(halves => new RepeatedValues(halves.Key, halves.Accuracies))
        .Concat(run.HalfValues)
        .ToDictionary(halves => halves.Key, halves => halves.Values);

    public Estimate Of(ResultRow row, int participant)
    {
        var key = row.Keys[participant];
        return Estimate.Of(key, row.Values[participant], _halves.GetValueOrDefault(key), run.Summary.Stimuli.Count);
    }

    public Estimate MeanOf(ResultRow row) =>
        Estimate.Mean([.. row.Keys.Select((_, participant) => Of(row, participant))]) with { Value = row.Mean };

    public Estimate Difference(ResultRow first, ResultRow second) => MeanOf(first).Minus(MeanOf(second));
}
