using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// One thread's work on one fold at a time. It prepares features on the training rows when a fit first asks for them, and
/// keeps them for the fits that follow, so a fold's participants and methods share them.
/// </summary>
internal sealed class FoldFitter
{
    private readonly Selector _selector = new();
    private readonly ColumnRidge _columnRidge = new();
    private readonly KernelRidge _kernelRidge = new();
    private readonly BufferPool _scratch = new();
    private PreparedFold _fold = PreparedFold.None;
    private ScaledFeatures? _selectorHolds;
    private (ScaledFeatures? Features, Basis? Basis, FoldRidge Ridge) _ridgeHolds;

    public Fold Fold => _fold.Fold;

    public int FoldNumber => _fold.Number;

    public CancellationToken Cancellation { get; private set; }

    public FoldImages Images { get; } = new();

    public GramFactor Factor { get; } = new();

    /// <summary>The candidates as the last selection saw them.</summary>
    public CentredRows Candidates { get; } = new();

    public FoldFitter Begin(PreparedFold fold, CancellationToken cancellation)
    {
        (_fold, Cancellation, _selectorHolds, _ridgeHolds) = (fold, cancellation, null, default);
        Images.Begin(fold);
        return this;
    }

    /// <summary>A matrix that the current model may use.</summary>
    public Dense Scratch() => _scratch.Lend();

    /// <summary>Ends the model before, and gives a selector that holds the training rows of the features.</summary>
    public Selector SelectorFor(ScaledFeatures features)
    {
        EndModel();
        if (!ReferenceEquals(features, _selectorHolds))
        {
            Candidates.Load(features.Cells, Fold.Training, Fold.HeldOut, features.Recipe.StandardizesColumns);
            _selector.Load(Candidates.Training);
            _selectorHolds = features;
        }

        return _selector;
    }

    /// <summary>Ends the model before, and fits a participant by ridge regression on a basis.</summary>
    public RidgeModel Ridge(ScaledFeatures features, Basis basis, ParticipantImages participant)
    {
        EndModel();
        if (!ReferenceEquals(features, _ridgeHolds.Features) || !ReferenceEquals(basis, _ridgeHolds.Basis))
        {
            _ridgeHolds = (features, basis, LoadRidge(features.Cells, basis.Columns, participant));
        }

        return new RidgeModel(this, _ridgeHolds.Ridge, basis, participant) { Table = features.Cells };
    }

    /// <summary>The same for features that are known by the inner products of all stimuli's rows.</summary>
    public RidgeModel KernelRidge(Dense kernel, ParticipantImages participant)
    {
        EndModel();
        _ridgeHolds = default;
        return new RidgeModel(this, _kernelRidge.LoadKernel(kernel, Fold), Basis.WholeTable, participant);
    }

    private FoldRidge LoadRidge(Dense table, int[]? columns, ParticipantImages participant)
    {
        var cells = columns is null ? table : Scratch().SetColumns(table, columns);
        if (ColumnRidge.Suits(cells.Columns, Fold))
        {
            return _columnRidge.Load(cells, Fold);
        }

        return columns is null && PairBounds.Suit(table, Fold) && participant.KeepsAllVoxels
            ? _kernelRidge.LoadWithBounds(table, Fold, _fold.Voxels.Count)
            : _kernelRidge.Load(cells, Fold);
    }

    private void EndModel()
    {
        Cancellation.ThrowIfCancellationRequested();
        _scratch.Recall();
    }
}
