using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A run's accuracies with their intervals, where it has any.</summary>
internal sealed class Estimates(StudyRun run)
{
    private readonly Dictionary<SeriesKey, IReadOnlyList<double>> _halves =
        run.Halves.ToDictionary(halves => halves.Key, halves => halves.Accuracies);

    public Estimate Of(ScoreRow row, int participant)
    {
        var (key, accuracy) = (row.Series[participant].Key, (double)row.Correct[participant] / row.PairCount);
        return Estimate.Of(key, accuracy, _halves.GetValueOrDefault(key), run.Summary.Stimuli.Count);
    }

    public Estimate MeanOf(ScoreRow row) =>
        Estimate.Mean([.. row.Series.Select((_, participant) => Of(row, participant))]) with { Value = row.Mean };

    public Estimate Of(PairedDifference pair) => MeanOf(pair.First).Minus(MeanOf(pair.Second));
}
