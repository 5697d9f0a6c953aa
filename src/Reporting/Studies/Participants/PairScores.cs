using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>A series by pair of stimuli, for accuracies over some of the pairs.</summary>
internal sealed class PairScores
{
    private readonly double[,] _margins;

    public PairScores(Series series, int stimuli)
    {
        _margins = new double[stimuli, stimuli];
        foreach (var (fold, result) in LeaveTwoOut.Of(stimuli).Zip(series.Folds))
        {
            _margins[fold.A, fold.B] = _margins[fold.B, fold.A] = result.Margin;
        }
    }

    /// <summary>NaN for a stimulus with itself.</summary>
    public double Margin(int first, int second) => first == second ? double.NaN : _margins[first, second];

    /// <summary>The share of the given folds that were correct, or NaN for no folds.</summary>
    public double Accuracy(IReadOnlyCollection<Fold> folds) =>
        (double)folds.Count(fold => _margins[fold.A, fold.B] > 0) / folds.Count;
}
