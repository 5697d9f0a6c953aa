using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// A model whose predictions are weighted sums of training images. Scoring it takes only the images' inner products, so it
/// costs nothing per voxel until a map is wanted.
/// </summary>
internal abstract class MixtureModel(FoldFitter fitter, IReadOnlyList<ParticipantImages> participants) : IFoldModel
{
    public abstract double Lambda { get; }

    public abstract double? Gap { get; }

    public abstract int[] Words { get; }

    /// <summary>Each held-out prediction as a row of weights on the images of all stimuli, zero on the held-out ones.</summary>
    public abstract Dense Mixtures { get; }

    public FoldFitter Fitter => fitter;

    /// <summary>The inner products of all stimuli's images over the fold's voxels.</summary>
    public Dense ImageGram => fitter.Images.Gram(participants);

    private ParticipantImages Mapped => participants.Single();

    public HeldOutProducts Compare() => HeldOutProducts.OfMixtures(Mixtures, ImageGram, fitter.Fold, fitter.Scratch());

    public Dense PredictHeldOut() => Mixed(Mixtures);

    public (int[] Words, Dense Coefficients) Weights(int most)
    {
        var (words, map) = CoefficientMap(most);
        return (words, Mixed(map));
    }

    public double[] ResidualSquares()
    {
        var squares = new double[Mapped.VoxelsPerFold];
        fitter.Images.Mix(Mapped, ResidualMap(), (first, block) => block.AddColumnSquaresTo(squares.AsSpan(first)));
        return squares;
    }

    /// <summary>The matrix that turns the training images into some words' coefficients.</summary>
    protected abstract (int[] Words, Dense Map) CoefficientMap(int most);

    /// <summary>The matrix that turns the training images into their residuals.</summary>
    protected abstract Dense ResidualMap();

    /// <summary>From weights on the centred training images to weights on all images, with the training mean added.</summary>
    protected Dense WithMean(Dense weights)
    {
        var training = fitter.Fold.Training;
        var mixtures = fitter.Scratch().Reshape(weights.Rows, fitter.Fold.Stimuli).Clear();
        for (var row = 0; row < weights.Rows; row++)
        {
            var share = (1 - weights.RowSum(row)) / training.Length;
            for (var place = 0; place < training.Length; place++)
            {
                mixtures[row, training[place]] = weights[row, place] + share;
            }
        }

        return mixtures;
    }

    private Dense Mixed(Dense weights)
    {
        var mixed = fitter.Scratch().Reshape(weights.Rows, Mapped.VoxelsPerFold);
        fitter.Images.Mix(Mapped, weights, (first, block) => block.CopyColumnsTo(mixed, first));
        return mixed;
    }
}
