using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

/// <summary>A selection's penalised coefficients, one per word and voxel.</summary>
internal sealed class VoxelSelectionModel(FoldFitter fitter, JoinedImages images, SparseFit fit) : IFoldModel
{
    public double Lambda => fit.Lambda;

    public double? Gap => fit.Gap;

    public int[] Words => fit.Support;

    public HeldOutProducts Compare() => HeldOutProducts.OfImages(PredictHeldOut(), images.All, fitter.Fold);

    public Dense PredictHeldOut()
    {
        var columns = fitter.Scratch().SetColumns(fitter.Candidates.HeldOut, fit.Support);
        var predicted = Products.Multiply(columns, fit.Coefficients, fitter.Scratch());
        for (var row = 0; row < predicted.Rows; row++)
        {
            TensorPrimitives.Add(predicted.Row(row), images.Centred.Means, predicted.Row(row));
        }

        return predicted;
    }

    public (int[] Words, Dense Coefficients) Weights(int most) => (fit.Support, fit.Coefficients);

    public double[] ResidualSquares()
    {
        var columns = fitter.Scratch().SetColumns(fitter.Candidates.Training, fit.Support);
        var squares = new double[images.All.Columns];
        Products.Multiply(columns, fit.Coefficients, new Dense()).Add(-1, images.Centred.Training).AddColumnSquaresTo(squares);
        return squares;
    }
}
