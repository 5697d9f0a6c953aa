using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>One participant's ridge fit on a basis.</summary>
internal sealed class RidgeModel : MixtureModel
{
    private readonly FoldRidge _ridge;
    private readonly Basis _basis;
    private readonly int _step;

    public RidgeModel(FoldFitter fitter, FoldRidge ridge, Basis basis, ParticipantImages participant)
        : base(fitter, [participant])
    {
        (_ridge, _basis) = (ridge, basis);
        _step = ridge.ChoosePenalty(ImageGram, participant);
        Mixtures = WithMean(ridge.HeldOutWeights(_step));
    }

    public override double Lambda => _basis.Lambda ?? Penalties.At(_step);

    public override double? Gap => _basis.Gap;

    public override int[] Words => _basis.Columns ?? [];

    public override Dense Mixtures { get; }

    /// <inheritdoc cref="FoldRidge.LeaveOneOutMap"/>
    public Dense LeaveOneOutMap => _ridge.LeaveOneOutMap(_step);

    // A word's coefficients are m Y for its row m of X'A, so their squared norm is m Y Y' m'.
    protected override (int[] Words, Dense Map) CoefficientMap(int most)
    {
        var map = Products.TransposeMultiply(Fitter.RidgeColumns.Training, ResidualMap(), new Dense())
            .Scale(1 / Penalties.At(_step));
        var weighted = Products.Multiply(map, ImageGram, new Dense());
        int[] largest =
            [.. Enumerable.Range(0, map.Rows).OrderByDescending(row => HeldOutProducts.Dot(map, row, weighted, row)).Take(most)];
        return (Array.ConvertAll(largest, place => _basis.Columns?[place] ?? place), new Dense().SetRows(map, largest));
    }

    protected override Dense ResidualMap() => _ridge.ResidualMap(_step, new Dense());
}
