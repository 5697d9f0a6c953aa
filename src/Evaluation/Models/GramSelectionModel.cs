using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>
/// A selection that was fitted to a factor L of the training images' Gram matrix. Its coefficients are W L for some W, and
/// the same W turns the images themselves into their coefficients.
/// </summary>
/// <param name="fitter">Holds the fold.</param>
/// <param name="participants">Whose images were fitted.</param>
/// <param name="candidates">The columns that were selected from.</param>
/// <param name="fit">The selection.</param>
/// <param name="coefficientMap">W.</param>
internal sealed class GramSelectionModel(
    FoldFitter fitter, IReadOnlyList<ParticipantImages> participants, Candidates candidates, SparseFit fit, Dense coefficientMap)
    : MixtureModel(fitter, participants)
{
    public override double Lambda => fit.Lambda;

    public override double? Gap => fit.Gap;

    public override int[] Words => fit.Support;

    public override LinearModel Keep(int most) =>
        LinearModel.Of(Words, candidates.Columns, Words, ImagesOf(coefficientMap), MeanImage());

    protected override Dense HeldOutWeights() => WeightsFor(candidates.Columns.HeldOut);

    protected override Dense ResidualMap()
    {
        var fitted = WeightsFor(candidates.Columns.Training);
        return Dense.Of(fitted.Rows, fitted.Rows, (row, column) => (row == column ? 1 : 0) - fitted[row, column]);
    }

    protected override WordMatches Matches() => Matches(
        Fitter.Scratch.Lend().SetColumns(candidates.Columns.HeldOut, Words),
        candidates.OtherWords(Words, Fitter.Scratch.Lend()),
        coefficientMap);

    private Dense WeightsFor(Dense rows)
    {
        var columns = Fitter.Scratch.Lend().SetColumns(rows, Words);
        return Products.Multiply(columns, coefficientMap, Fitter.Scratch.Lend());
    }
}
