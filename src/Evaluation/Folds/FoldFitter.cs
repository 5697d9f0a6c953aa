using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Models;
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
    private readonly Candidates _candidates = new(new CentredRows(), new Selector());
    private readonly ColumnRidge _columnRidge = new();
    private readonly KernelRidge _kernelRidge = new();
    private PreparedFold _fold = PreparedFold.None;
    private ScaledFeatures? _tableOfCandidates;
    private LoadedRidge? _loadedRidge;

    public Fold Fold => _fold.Fold;

    public CancellationToken Cancellation { get; private set; }

    public FoldImages Images { get; } = new();

    public GramFactor Factor { get; } = new();

    /// <summary>Matrices for the current model and its scores.</summary>
    public Scratch Scratch { get; } = new();

    public FoldFitter Begin(PreparedFold fold, CancellationToken cancellation)
    {
        _fold = fold;
        _tableOfCandidates = null;
        _loadedRidge = null;
        Cancellation = cancellation;
        Images.Begin(fold);
        Scratch.Recall();
        return this;
    }

    /// <summary>A table's columns, centred and scaled on the training rows. They hold until another table is asked for.</summary>
    public Candidates CandidatesOf(ScaledFeatures features)
    {
        if (features != _tableOfCandidates)
        {
            _candidates.Columns.Load(features.Cells, Fold.Training, Fold.HeldOut, features.Recipe.StandardizesColumns);
            _candidates.Selector.Load(_candidates.Columns.Training);
            _tableOfCandidates = features;
        }

        return _candidates;
    }

    /// <summary>Fits a participant by ridge regression on a basis.</summary>
    public RidgeModel Ridge(ScaledFeatures features, Basis basis, ParticipantImages participant)
    {
        if (features != _loadedRidge?.Features || !ReferenceEquals(basis, _loadedRidge.Basis))
        {
            _loadedRidge = new LoadedRidge(features, basis, LoadRidge(features, basis.Columns, participant));
        }

        return new RidgeModel(this, _loadedRidge.Ridge, basis, participant) { Table = features.Cells };
    }

    /// <summary>The same for features that are known by the inner products of all stimuli's rows.</summary>
    public RidgeModel KernelRidge(Dense kernel, ParticipantImages participant)
    {
        _loadedRidge = null;
        return new RidgeModel(this, _kernelRidge.LoadKernel(kernel, Fold), Basis.WholeTable, participant);
    }

    private FoldRidge LoadRidge(ScaledFeatures features, int[]? columns, ParticipantImages participant)
    {
        var table = features.Cells;
        var cells = columns is null ? table : Scratch.Lend().SetColumns(table, columns);
        if (ColumnRidge.Suits(cells.Columns, Fold))
        {
            return _columnRidge.Load(cells, Fold);
        }

        if (columns is null && PairBounds.Suit(table, Fold) && participant.KeepsAllVoxels)
        {
            return _kernelRidge.LoadWithBounds(table, features.WholeFit, Fold, _fold.Voxels.Count);
        }

        return _kernelRidge.Load(cells, Fold);
    }

    private sealed record LoadedRidge(ScaledFeatures Features, Basis Basis, FoldRidge Ridge);
}
