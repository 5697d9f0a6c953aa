using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>One participant's ridge fit on a basis.</summary>
internal sealed class RidgeModel : MixtureModel
{
    private readonly FoldRidge _ridge;
    private readonly Basis _basis;
    private readonly int _step;

    public RidgeModel(FoldFitter fitter, FoldRidge ridge, Basis basis, ParticipantImages participant)
        : base(fitter, [participant])
    {
        _ridge = ridge;
        _basis = basis;
        _step = ridge.ChoosePenalty(ImageGram, participant);
    }

    /// <summary>The table that the basis is taken from. Null if only a kernel is known.</summary>
    public Dense? Table { get; init; }

    /// <summary>What ranks need of the features. Participants with the same basis share it.</summary>
    public Lazy<WordKernels>? Kernels { get; init; }

    public override double Lambda => _basis.Lambda ?? Penalties.At(_step);

    public override double? Gap => _basis.Gap;

    public override int[] Words => _basis.Columns ?? [];

    /// <summary>
    /// The basis's standardised columns, for the training stimuli and some others, and the map that turns the centred training
    /// images into the coefficients.
    /// </summary>
    public (CentredRows Columns, Dense Map) Solve(int[] others)
    {
        var table = Table ?? throw new InvalidOperationException("A kernel has no words to weigh.");
        var cells = _basis.Columns is { } words ? new Dense().SetColumns(table, words) : table;
        var columns = new CentredRows().Load(cells, Fitter.Fold.Training, others, standardize: true);
        return (columns, Products.TransposeMultiply(columns.Training, ResidualMap(), new Dense()).Scale(1 / Penalties.At(_step)));
    }

    public override LinearModel Keep(int most)
    {
        var training = Fitter.Fold.Training;
        var (columns, map) = Solve([]);

        // A word's coefficients are m Y for its row m of the map, so their squared norm is m Y Y' m'.
        var gram = ImageGram.CentredOn(training, training, new Dense(), new Dense());
        var weighted = Products.Multiply(map, gram, new Dense());
        int[] places =
            [.. Enumerable.Range(0, map.Rows).OrderByDescending(row => HeldOutProducts.Dot(map, row, weighted, row)).Take(most)];
        var kept = Array.ConvertAll(places, place => _basis.Columns?[place] ?? place);
        return LinearModel.Of(kept, columns, places, ImagesOf(new Dense().SetRows(map, places)), MeanImage());
    }

    protected override Dense HeldOutWeights() => _ridge.HeldOutWeights(_step);

    protected override Dense ResidualMap() => _ridge.ResidualMap(_step, new Dense());

    // The residual map is the penalty times the inverse that turns a word's kernel row into weights. No cosine sees that factor.
    protected override WordMatches Matches()
    {
        var kernels = Kernels?.Value ?? throw new InvalidOperationException("A kernel has no other words to match.");
        return Matches(kernels.HeldOut, kernels.Others, _ridge.ResidualMap(_step, Fitter.Scratch.Lend()));
    }

    // Residuals are linear in the responses. So those of G = Y Y' are R Y', and those of Y R' are R R'.
    protected override ResidualProducts Residuals(Dense mixtures)
    {
        var scratch = Fitter.Scratch;
        var withImages = scratch.Lend().TransposeFrom(_ridge.LeaveOneOutResiduals(_step, ImageGram, scratch.Lend()));
        return new ResidualProducts(
            _ridge.LeaveOneOutResiduals(_step, withImages, scratch.Lend()),
            scratch.Lend().SetRows(withImages, Fitter.Fold.HeldOut),
            Products.Multiply(mixtures, withImages, scratch.Lend()));
    }
}
