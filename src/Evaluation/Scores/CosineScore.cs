using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;

namespace NeuroBasis.Evaluation.Scores;

internal sealed class CosineScore : PairScore
{
    public override string Name => "cosine";

    public override string Sentence =>
        "A pair was correct when the two cosines between matching observed and predicted images summed to more than the two " +
        "between swapped ones (Mitchell et al., 2008).";

    public override double[] Margins(Predictions predictions, Scratch scratch) =>
        Array.ConvertAll(predictions.Fold.ScoredPairs, predictions.Products.Margin);
}
