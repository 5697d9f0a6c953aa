using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A series by pair of stimuli, for accuracies over some of the pairs.</summary>
internal sealed class PairScores(Series series)
{
    private readonly ILookup<Pair, double> _margins = series.Pairs.ToLookup(result => result.Pair, result => result.Margin);

    /// <summary>The pairs that were scored, each once.</summary>
    public IEnumerable<Pair> Pairs => _margins.Select(margins => margins.Key);

    /// <summary>The mean over the folds that held the two out together. NaN if none did.</summary>
    public double Margin(int first, int second) =>
        _margins[new Pair(Math.Min(first, second), Math.Max(first, second))].DefaultIfEmpty(double.NaN).Average();

    /// <summary>The share of the given pairs' scores that were correct, or NaN for no pairs.</summary>
    public double Accuracy(IReadOnlyCollection<Pair> pairs) =>
        (double)pairs.Sum(pair => _margins[pair].Count(margin => margin > 0)) / pairs.Sum(pair => _margins[pair].Count());
}
