using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Scores;

/// <summary>
/// The cosine score, with the noise that voxels share counted once. With R the ridge's leave-one-out residuals on the t
/// training rows and tau = trace(R R') / t, the inner product of a and b is a b' - a R' (R R' + tau I)^-1 R b'.
/// </summary>
internal sealed class WhitenedScore : Score
{
    [ThreadStatic]
    private static Cholesky? _cholesky;

    public override string Name => "whitened";

    public override string Sentence =>
        "The whitened score took the same cosines after discounting the noise that voxels share, which was estimated from the " +
        "ridge fit's leave-one-out residuals on the training stimuli.";

    public override bool NeedsRidge => true;

    public override IEnumerable<double> Margins(IFoldModel model)
    {
        var ridge = (RidgeModel)model;
        var (fitter, plain) = (ridge.Fitter, ridge.Compare());

        // Residuals are linear in the responses. So those of G = Y Y' are R Y', and those of Y R' are R R'.
        var withImages = fitter.Scratch().TransposeFrom(ridge.LeaveOneOutResiduals(ridge.ImageGram));
        var noise = ridge.LeaveOneOutResiduals(withImages);
        if (!(noise.Trace() > 0))
        {
            return plain.Margins();
        }

        // With U'U = R R' + tau I, each row z = a R' becomes z U^-1, and the discount is then a plain inner product of rows.
        var cholesky = (_cholesky ??= new Cholesky()).Factor(noise, jitter: 1.0 / noise.Rows);
        var observed = cholesky.DivideByUpper(fitter.Scratch().SetRows(withImages, fitter.Fold.HeldOut));
        var predicted = cholesky.DivideByUpper(Products.Multiply(ridge.Mixtures, withImages, fitter.Scratch()));
        return HeldOutProducts.Of(
            observed.Rows,
            row => plain.Observed[row] - HeldOutProducts.Dot(observed, row, observed, row),
            row => plain.Predicted[row] - HeldOutProducts.Dot(predicted, row, predicted, row),
            (row, seen) => plain.Crossed[row][seen] - HeldOutProducts.Dot(predicted, row, observed, seen)).Margins();
    }
}
