using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>One participant's ridge fit on a basis.</summary>
internal sealed class RidgeModel : MixtureModel
{
    private readonly GramRidge _ridge;
    private readonly Basis _basis;
    private readonly double _penalty;

    public RidgeModel(FoldFitter fitter, GramRidge ridge, Basis basis, ParticipantImages participant)
        : base(fitter, [participant])
    {
        (_ridge, _basis) = (ridge, basis);
        _penalty = ridge.ChoosePenalty(ImageGram);
        Mixtures = WithMean(ridge.HeldOutWeights(_penalty));
    }

    public override double Lambda => _basis.Lambda ?? _penalty;

    public override double? Gap => _basis.Gap;

    public override int[] Words => _basis.Columns ?? [];

    public override Dense Mixtures { get; }

    /// <inheritdoc cref="GramRidge.LeaveOneOutMap"/>
    public Dense LeaveOneOutMap => _ridge.LeaveOneOutMap(_penalty);

    // A word's coefficients are m Y for its row m of X'A, so their squared norm is m Y Y' m'.
    protected override (int[] Words, Dense Map) CoefficientMap(int most)
    {
        var map = Products.TransposeMultiply(_ridge.Columns.Training, _ridge.DualMap(_penalty, new Dense()), new Dense());
        var weighted = Products.Multiply(map, ImageGram, new Dense());
        int[] largest =
            [.. Enumerable.Range(0, map.Rows).OrderByDescending(row => HeldOutProducts.Dot(map, row, weighted, row)).Take(most)];
        return (Array.ConvertAll(largest, place => _basis.Columns?[place] ?? place), new Dense().SetRows(map, largest));
    }

    protected override Dense ResidualMap() => _ridge.DualMap(_penalty, new Dense()).Scale(_penalty);
}
