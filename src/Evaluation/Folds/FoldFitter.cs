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
    private readonly ColumnRidge _columnRidge = new();
    private readonly KernelRidge _kernelRidge = new();
    private readonly WordKernels _wordKernels = new();
    private PreparedFold _fold = PreparedFold.None;
    private LoadedRidge? _loadedRidge;

    public Fold Fold => _fold.Fold;

    public CancellationToken Cancellation { get; private set; }

    public FoldFeatures Features { get; } = new();

    public FoldImages Images { get; } = new();

    public GramFactor Factor { get; } = new();

    /// <summary>Matrices for the current model and its scores.</summary>
    public Scratch Scratch { get; } = new();

    public FoldFitter Begin(PreparedFold fold, CancellationToken cancellation)
    {
        _fold = fold;
        _loadedRidge = null;
        Cancellation = cancellation;
        Features.Begin(fold);
        Images.Begin(fold);
        Scratch.Recall();
        return this;
    }

    /// <summary>Fits a participant by ridge regression on a basis.</summary>
    public RidgeModel Ridge(ScaledFeatures features, Basis basis, ParticipantImages participant)
    {
        if (features != _loadedRidge?.Features || !ReferenceEquals(basis, _loadedRidge.Basis))
        {
            var kernels = new Lazy<WordKernels>(() => _wordKernels.Load(features, basis.Columns, Fold), isThreadSafe: false);
            _loadedRidge = new LoadedRidge(features, basis, LoadRidge(features, basis.Columns, participant), kernels);
        }

        return new RidgeModel(this, _loadedRidge.Ridge, basis, participant)
        {
            Table = Features.Cells(features),
            Kernels = _loadedRidge.Kernels,
        };
    }

    /// <summary>The same for features that are known by the inner products of all stimuli's rows.</summary>
    public RidgeModel KernelRidge(Dense kernel, ParticipantImages participant)
    {
        _loadedRidge = null;
        return new RidgeModel(this, _kernelRidge.LoadKernel(kernel, Fold), Basis.WholeTable, participant);
    }

    private FoldRidge LoadRidge(ScaledFeatures features, int[]? columns, ParticipantImages participant)
    {
        var table = Features.Cells(features);
        var cells = columns is null ? table : Scratch.Lend().SetColumns(table, columns);
        if (ColumnRidge.Suits(cells.Columns, Fold))
        {
            return _columnRidge.Load(cells, Fold);
        }

        // Bounds start from one fit to all stimuli, so they need a table and voxels that are the same in every fold.
        var isSameInEveryFold = columns is null && _fold.Confounds is null && participant.KeepsAllVoxels;
        if (isSameInEveryFold && PairBounds.Suit(table, Fold))
        {
            return _kernelRidge.LoadWithBounds(table, features.WholeFit, Fold, _fold.Voxels.Count);
        }

        return _kernelRidge.Load(cells, Fold);
    }

    private sealed record LoadedRidge(ScaledFeatures Features, Basis Basis, FoldRidge Ridge, Lazy<WordKernels> Kernels);
}
