using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Scores;

/// <summary>
/// The cosine score, with the noise that voxels share counted once. With R the ridge's leave-one-out residuals on the t
/// training rows and tau = trace(R R') / t, the inner product of a and b is a b' - a R' (R R' + tau I)^-1 R b'.
/// </summary>
internal sealed class WhitenedScore : PairScore
{
    public override string Name => "whitened";

    public override string Sentence =>
        "The whitened score took the same cosines after discounting the noise that voxels share, which was estimated from the " +
        "ridge fit's leave-one-out residuals on the training stimuli.";

    public override bool IsOptional => true;

    public override bool AppliesTo(Output output) => output.IsRidge;

    public override double[] Margins(Predictions predictions, Scratch scratch) =>
        Array.ConvertAll(predictions.Fold.ScoredPairs, Discounted(predictions, scratch.Cholesky).Margin);

    private static HeldOutProducts Discounted(Predictions predictions, Cholesky cholesky)
    {
        var plain = predictions.Products;
        if (predictions.Residuals() is not { } residuals || !(residuals.AmongResiduals.Trace() > 0))
        {
            return plain;
        }

        // With U'U = R R' + tau I, each row z = a R' becomes z U^-1, and the discount is then a plain inner product of rows.
        cholesky.Factor(residuals.AmongResiduals, jitter: 1.0 / residuals.AmongResiduals.Rows);
        var observed = cholesky.DivideByUpper(residuals.WithObserved);
        var predicted = cholesky.DivideByUpper(residuals.WithPredicted);
        return HeldOutProducts.Of(
            observed.Rows,
            row => plain.Observed[row] - HeldOutProducts.Dot(observed, row, observed, row),
            row => plain.Predicted[row] - HeldOutProducts.Dot(predicted, row, predicted, row),
            (row, seen) => plain.Crossed[row][seen] - HeldOutProducts.Dot(predicted, row, observed, seen));
    }
}
