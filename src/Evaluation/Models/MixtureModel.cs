using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>
/// A model whose predictions are weighted sums of training images. Scoring it takes only the images' inner products, so it
/// costs nothing per voxel until a map is wanted.
/// </summary>
internal abstract class MixtureModel(FoldFitter fitter, IReadOnlyList<ParticipantImages> participants) : IFoldModel
{
    public abstract double Lambda { get; }

    public abstract double? Gap { get; }

    public abstract int[] Words { get; }

    protected FoldFitter Fitter => fitter;

    /// <summary>The inner products of all stimuli's images over the fold's voxels.</summary>
    protected Dense ImageGram => fitter.Images.Gram(participants);

    private IReadOnlyList<ParticipantImages> Participants => participants;

    /// <summary>Maps are made for one participant at a time.</summary>
    private ParticipantImages Mapped => participants.Single();

    public Predictions Predict() => new MixturePredictions(this, WithMean(HeldOutWeights()));

    public abstract LinearModel Keep(int most);

    public double[] ResidualSquares()
    {
        var squares = new double[Mapped.VoxelsPerFold];
        fitter.Images.Mix(Mapped, OnAllStimuli(ResidualMap()), (first, block) => block.AddColumnSquaresTo(squares.AsSpan(first)));
        return squares;
    }

    /// <summary>Each held-out prediction, less the training mean, as a row of weights on the centred training images.</summary>
    protected abstract Dense HeldOutWeights();

    /// <summary>The matrix that turns the centred training images into their residuals.</summary>
    protected abstract Dense ResidualMap();

    /// <inheritdoc cref="Predictions.Residuals"/>
    protected virtual ResidualProducts? Residuals(Dense mixtures) => null;

    /// <inheritdoc cref="Predictions.Matches"/>
    protected abstract WordMatches Matches();

    /// <summary>Matches words whose predictions are their codes, times a map, times the centred training images.</summary>
    protected WordMatches Matches(Dense ownCodes, Dense otherCodes, Dense map)
    {
        var scratch = fitter.Scratch;
        var training = fitter.Fold.Training;
        var amongTraining = ImageGram.CentredOn(training, training, scratch.Lend(), scratch.Lend());
        var withTraining = ImageGram.CentredOn(training, fitter.Fold.HeldOut, scratch.Lend(), scratch.Lend());
        var amongPatterns =
            Products.MultiplyTranspose(Products.Multiply(map, amongTraining, scratch.Lend()), map, scratch.Lend());
        var withObserved = Products.MultiplyTranspose(withTraining, map, scratch.Lend());
        return WordMatches.Of(ownCodes, otherCodes, amongPatterns, withObserved, scratch);
    }

    /// <summary>The images that some rows of weights on the centred training images stand for.</summary>
    protected Dense ImagesOf(Dense weights) => Mixed(OnAllStimuli(weights));

    protected double[] MeanImage() => Mixed(WithMean(new Dense(1, fitter.Fold.Training.Length))).Row(0).ToArray();

    /// <summary>From weights on the centred training images to weights on all images, with the training mean added.</summary>
    private Dense WithMean(Dense weights) => OnAllStimuli(weights, weightOfMean: 1);

    private Dense OnAllStimuli(Dense weights, double weightOfMean = 0)
    {
        var training = fitter.Fold.Training;
        var mixtures = fitter.Scratch.Lend().Reshape(weights.Rows, fitter.Fold.Stimuli).Clear();
        for (var row = 0; row < weights.Rows; row++)
        {
            var share = (weightOfMean - weights.RowSum(row)) / training.Length;
            for (var place = 0; place < training.Length; place++)
            {
                mixtures[row, training[place]] = weights[row, place] + share;
            }
        }

        return mixtures;
    }

    private Dense Mixed(Dense mixtures)
    {
        var mixed = fitter.Scratch.Lend().Reshape(mixtures.Rows, Mapped.VoxelsPerFold);
        fitter.Images.Mix(Mapped, mixtures, (first, block) => block.CopyColumnsTo(mixed, first));
        return mixed;
    }

    private sealed class MixturePredictions(MixtureModel model, Dense mixtures) : Predictions(model.Fitter.Fold)
    {
        public override Dense Mixtures => mixtures;

        public override double[] Baselines() => model.Fitter.Images.Baselines(model.Participants);

        public override Dense Images() => model.Mixed(mixtures);

        public override WordMatches Matches() => model.Matches();

        public override ResidualProducts? Residuals() => model.Residuals(mixtures);

        protected override HeldOutProducts Compare() =>
            HeldOutProducts.OfMixtures(mixtures, model.ImageGram, Fold.HeldOut, model.Fitter.Scratch.Lend());
    }
}
