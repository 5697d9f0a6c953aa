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

    /// <summary>What the basis is taken from. Null if only a kernel is known.</summary>
    public Dense? Table { get; init; }

    public override double Lambda => _basis.Lambda ?? Penalties.At(_step);

    public override double? Gap => _basis.Gap;

    public override int[] Words => _basis.Columns ?? [];

    public override Dense Mixtures { get; }

    /// <inheritdoc cref="FoldRidge.LeaveOneOutResiduals"/>
    public Dense LeaveOneOutResiduals(Dense responses) => _ridge.LeaveOneOutResiduals(_step, responses, Fitter.Scratch());

    // A word's coefficients are m Y for its row m of X'A, so their squared norm is m Y Y' m'.
    protected override (int[] Words, Dense Map) CoefficientMap(int most)
    {
        var table = Table ?? throw new InvalidOperationException("A kernel has no words to weigh.");
        var cells = _basis.Columns is { } words ? new Dense().SetColumns(table, words) : table;
        var columns = new CentredRows().Load(cells, Fitter.Fold.Training, [], standardize: true);
        var map = Products.TransposeMultiply(columns.Training, ResidualMap(), new Dense()).Scale(1 / Penalties.At(_step));
        var weighted = Products.Multiply(map, ImageGram, new Dense());
        int[] largest =
            [.. Enumerable.Range(0, map.Rows).OrderByDescending(row => HeldOutProducts.Dot(map, row, weighted, row)).Take(most)];
        return (Array.ConvertAll(largest, place => _basis.Columns?[place] ?? place), new Dense().SetRows(map, largest));
    }

    protected override Dense ResidualMap() => _ridge.ResidualMap(_step, new Dense());
}
