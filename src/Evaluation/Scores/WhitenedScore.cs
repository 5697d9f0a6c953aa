using System.Numerics.Tensors;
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

        // R = P Y, so R Y' = P G and R R' = P G P' need only the images' Gram matrix G.
        var withImages = Products.Multiply(ridge.LeaveOneOutMap, ridge.ImageGram, fitter.Scratch());
        var noise = Products.MultiplyTranspose(withImages, ridge.LeaveOneOutMap, fitter.Scratch());
        if (!(noise.Trace() > 0))
        {
            return plain.Margins();
        }

        var cholesky = (_cholesky ??= new Cholesky()).Factor(noise, jitter: 1.0 / noise.Rows);
        var observed = fitter.Scratch().TransposeFrom(fitter.Scratch().SetColumns(withImages, fitter.Fold.HeldOut));
        var predicted = Products.MultiplyTranspose(ridge.Mixtures, withImages, fitter.Scratch());
        DivideByFactor(observed, cholesky.Upper);
        DivideByFactor(predicted, cholesky.Upper);
        return HeldOutProducts.Of(
            observed.Rows,
            row => plain.Observed[row] - HeldOutProducts.Dot(observed, row, observed, row),
            row => plain.Predicted[row] - HeldOutProducts.Dot(predicted, row, predicted, row),
            (row, seen) => plain.Crossed[row][seen] - HeldOutProducts.Dot(predicted, row, observed, seen)).Margins();
    }

    // With U'U = R R' + tau I, each row z = a R' becomes z U^-1, and the discount is then a plain inner product of rows.
    private static void DivideByFactor(Dense rows, Dense upper)
    {
        for (var row = 0; row < rows.Rows; row++)
        {
            var values = rows.Row(row);
            for (var place = 0; place < values.Length; place++)
            {
                var rest = values[(place + 1)..];
                values[place] /= upper[place, place];
                TensorPrimitives.MultiplyAdd(upper.Row(place)[(place + 1)..], -values[place], rest, rest);
            }
        }
    }
}
