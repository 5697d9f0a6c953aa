using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>A selection's penalised coefficients, one per word and voxel.</summary>
internal sealed class VoxelSelectionModel(FoldFitter fitter, Candidates candidates, JoinedImages images, SparseFit fit)
    : IFoldModel
{
    public double Lambda => fit.Lambda;

    public double? Gap => fit.Gap;

    public int[] Words => fit.Support;

    private Fold Fold => fitter.Fold;

    public Predictions Predict() =>
        new VoxelPredictions(this, Fitted(candidates.Columns.HeldOut).AddToRows(images.Centred.Means), images);

    public LinearModel Keep(int most) =>
        LinearModel.Of(Words, candidates.Columns, Words, fit.Coefficients, images.Centred.Means.ToArray());

    public double[] ResidualSquares()
    {
        var squares = new double[images.All.Columns];
        Fitted(candidates.Columns.Training).Add(-1, images.Centred.Training).AddColumnSquaresTo(squares);
        return squares;
    }

    private Dense Fitted(Dense rows)
    {
        var columns = fitter.Scratch.Lend().SetColumns(rows, Words);
        return Products.Multiply(columns, fit.Coefficients, fitter.Scratch.Lend());
    }

    private WordMatches Matches()
    {
        var scratch = fitter.Scratch;
        return WordMatches.Of(
            scratch.Lend().SetColumns(candidates.Columns.HeldOut, Words),
            candidates.OtherWords(Words, scratch.Lend()),
            Products.Gram(fit.Coefficients, scratch.Lend()),
            Products.MultiplyTranspose(images.Centred.HeldOut, fit.Coefficients, scratch.Lend()),
            scratch);
    }

    private sealed class VoxelPredictions(VoxelSelectionModel model, Dense predicted, JoinedImages images)
        : Predictions(model.Fold)
    {
        public override double[] Baselines()
        {
            var centred = images.Centred.HeldOut;
            return [.. Enumerable.Range(0, centred.Rows).Select(row => HeldOutProducts.Dot(centred, row, centred, row))];
        }

        public override Dense Images() => predicted;

        public override WordMatches Matches() => model.Matches();

        protected override HeldOutProducts Compare() => HeldOutProducts.OfImages(predicted, images.All, Fold.HeldOut);
    }
}
