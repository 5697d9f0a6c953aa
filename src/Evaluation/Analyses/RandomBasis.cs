using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>Words drawn anew in each fold. It shows whether choosing mattered.</summary>
internal sealed class RandomBasis(Experiment experiment, ScaledFeatures features)
    : SharedBasis(KeyOf(SeriesKind.Random, features, Method.Ridge.Name), features, experiment.Participants)
{
    public const string Sentence = "The random basis was drawn from the candidates anew in each fold.";

    // An interval takes a half to vary twice as much as the whole study. With k-fold a half has twice the folds, so for the
    // luck of the draw to count in full, four of them share each draw.
    private readonly int _draws = experiment.Purpose == Purpose.Half ? Math.Max(1, experiment.Folds.Count / 4) : int.MaxValue;

    protected override Basis Choose(FoldFitter fitter) => new(Draws.Sample(
        Features.Words.Count, experiment.Settings.Size, $"{experiment.Settings.Seed} words {fitter.Fold.Number % _draws}"));
}
