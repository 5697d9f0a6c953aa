using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// One thread's buffers for fitting folds. The design, the images and the ridge decomposition that were loaded last serve
/// every fit that follows, so a fold's participants and methods share them.
/// </summary>
internal sealed class FoldFitter
{
    private readonly Design _design = new();
    private readonly Dense _narrowed = new();
    private readonly Dense _predicted = new();
    private readonly Dense _gram = new();
    private readonly Dense _taskWeights = new();
    private PreparedFold _fold = new(new Split([], []), new Dictionary<Brain, int[]?>());
    private ScaledFeatures? _designed;
    private IReadOnlyList<Brain> _imaged = [];

    public NewtonSolver Solver { get; } = new();

    public GramRidge Ridge { get; } = new();

    /// <summary>The candidates as the last selection saw them.</summary>
    public CentredRows Candidates { get; } = new();

    /// <summary>The standardised columns of the loaded ridge.</summary>
    public CentredRows RidgeColumns { get; } = new();

    /// <summary>All stimuli by the loaded participants' joined voxels.</summary>
    public Dense Images { get; } = new();

    public CentredRows CentredImages { get; } = new();

    public void Begin(PreparedFold fold) => (_fold, _designed, _imaged) = (fold, null, []);

    public void LoadImages(IReadOnlyList<Brain> brains)
    {
        if (brains.SequenceEqual(_imaged))
        {
            return;
        }

        Images.Reshape(brains[0].Stimuli, brains.Sum(brain => brain.VoxelsPerFold));
        var column = 0;
        foreach (var brain in brains)
        {
            brain.CopyImages(_fold.Voxels[brain], Images, column);
            column += brain.VoxelsPerFold;
        }

        CentredImages.Load(Images, _fold.Split.Training, _fold.Split.HeldOut, standardize: false);
        _imaged = brains;
    }

    /// <summary>Gives the solver its problem, which holds training rows alone.</summary>
    public void StartSolver(ScaledFeatures features, IReadOnlyList<Brain> brains, string method)
    {
        if (!ReferenceEquals(features, _designed))
        {
            _design.Load(Candidates.Load(features.Cells, _fold.Split.Training, _fold.Split.HeldOut, features.Recipe.StandardizesColumns).Training);
            _designed = features;
        }

        LoadImages(brains);
        var weights = _taskWeights.Reshape(1, Images.Columns).Row(0)[..(method == Method.Cmr ? 0 : Images.Columns)];
        weights.Fill(1 / Math.Sqrt(_fold.Split.Training.Length));
        Solver.Start(_design, CentredImages.Training, weights);
    }

    /// <summary>The held-out images by the last selection's penalised coefficients, plus the training mean.</summary>
    public Dense Predict(SparseFit fit)
    {
        Products.Multiply(Narrow(Candidates.HeldOut, fit.Support), fit.Coefficients, _predicted);
        for (var row = 0; row < _predicted.Rows; row++)
        {
            TensorPrimitives.Add(_predicted.Row(row), CentredImages.Means, _predicted.Row(row));
        }

        return _predicted;
    }

    /// <summary>Decomposes a fixed basis: the given columns, or all of them.</summary>
    public void LoadRidge(ScaledFeatures features, int[]? columns) => Ridge.Load(
        RidgeColumns.Load(columns is null ? features.Cells : Narrow(features.Cells, columns), _fold.Split.Training, _fold.Split.HeldOut, standardize: true),
        _fold.Split);

    /// <summary>The inner products of a participant's images over this fold's voxels.</summary>
    public Dense ImageGram(Brain brain) => _fold.Voxels[brain] is { } voxels
        ? Products.Gram(brain.CopyImages(voxels, _predicted.Reshape(brain.Stimuli, voxels.Length), 0), _gram)
        : brain.WholeGram;

    private Dense Narrow(Dense source, int[] columns)
    {
        _narrowed.Reshape(source.Rows, columns.Length);
        for (var row = 0; row < source.Rows; row++)
        {
            for (var place = 0; place < columns.Length; place++)
            {
                _narrowed[row, place] = source[row, columns[place]];
            }
        }

        return _narrowed;
    }
}
