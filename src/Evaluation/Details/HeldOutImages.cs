using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>
/// Holds each stimulus's image against its first held-out prediction, on the voxels that the maps show. With confounds, both
/// are residuals from that fold's fit of the confounds.
/// </summary>
internal sealed class HeldOutImages(ParticipantImages images, int[] shown)
{
    private readonly PreparedFold?[] _foldOf = new PreparedFold?[images.Stimuli];
    private readonly Match[] _matches = new Match[images.Stimuli];
    private readonly VoxelScores _scores = new(shown.Length);

    // A prediction is kept as weights on all images where it can be, so that one pass over the images makes them all.
    private readonly Dense _mixtures = new(images.Stimuli, images.Stimuli);
    private readonly float[]?[] _predicted = new float[]?[images.Stimuli];

    /// <summary>A fold chooses its own voxels, so a shown voxel's prediction is NaN where the fold did not keep it.</summary>
    public float[] OnShownVoxels(Dense predicted, int row, PreparedFold fold)
    {
        var values = new float[shown.Length];
        var kept = fold.Voxels[images];
        for (var place = 0; place < shown.Length; place++)
        {
            var column = kept is null ? place : Array.BinarySearch(kept, shown[place]);
            values[place] = column >= 0 ? (float)predicted[row, column] : float.NaN;
        }

        return values;
    }

    public bool Lacks(int stimulus) => _foldOf[stimulus] is null;

    public void Add(Predictions predictions, PreparedFold fold)
    {
        var fresh = fold.Fold.HeldOut.Index().Where(one => Lacks(one.Item)).ToList();
        fresh.ForEach(one => _foldOf[one.Item] = fold);
        if (images.KeepsAllVoxels && predictions.Mixtures is { } mixtures)
        {
            var onImages = fold.Confounds?.OnImages(mixtures) ?? mixtures;
            fresh.ForEach(one => onImages.Row(one.Index).CopyTo(_mixtures.Row(one.Item)));
            return;
        }

        var predicted = predictions.Images();
        fresh.ForEach(one => _predicted[one.Item] = OnShownVoxels(predicted, one.Index, fold));
    }

    /// <summary>The voxels' scores, and the stimulus with the median cosine between its image and its prediction.</summary>
    public (VoxelScores Scores, int Typical, Fold FoldOfTypical) Finish()
    {
        var heldOut = Enumerable.Range(0, images.Stimuli).Where(stimulus => _foldOf[stimulus] is not null).ToList();
        var block = new Dense();
        var mixed = new Dense();
        var residuals = new Dense();
        var scratch = new Dense();
        foreach (var first in images.Blocks(images.KeepsAllVoxels ? null : shown, block))
        {
            if (heldOut.Exists(stimulus => _predicted[stimulus] is null))
            {
                Products.Multiply(_mixtures, block, mixed);
            }

            foreach (var stimuli in heldOut.GroupBy(stimulus => _foldOf[stimulus]!))
            {
                var fold = stimuli.Key;
                var observed = fold.Confounds?.RemoveFrom(residuals.CopyFrom(block), scratch) ?? block;
                var means = TrainingMeans(fold, block);
                foreach (var stimulus in stimuli)
                {
                    Score(stimulus, first, observed.Row(stimulus), PredictedBlock(stimulus, first, block.Columns, mixed), means);
                }
            }
        }

        var median = heldOut.OrderBy(stimulus => _matches[stimulus].Cosine).ElementAt(heldOut.Count / 2);
        return (_scores, median, _foldOf[median]!.Fold);
    }

    // Residuals have a training mean of zero. Images sum to zero, so the training ones sum to minus the others.
    private static double[] TrainingMeans(PreparedFold fold, Dense block)
    {
        var means = new double[block.Columns];
        if (fold.Confounds is null)
        {
            foreach (var stimulus in fold.Fold.Unseen)
            {
                TensorPrimitives.MultiplyAdd(block.Row(stimulus), -1.0 / fold.Fold.Training.Length, means, means);
            }
        }

        return means;
    }

    private ReadOnlySpan<double> PredictedBlock(int stimulus, int first, int count, Dense mixed)
    {
        if (_predicted[stimulus] is not { } image)
        {
            return mixed.Row(stimulus);
        }

        var values = new double[count];
        TensorPrimitives.ConvertChecked<float, double>(image.AsSpan(first, count), values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(int stimulus, int first, ReadOnlySpan<double> observed, ReadOnlySpan<double> predicted, double[] means)
    {
        var match = _matches[stimulus];
        for (var place = 0; place < predicted.Length; place++)
        {
            if (!double.IsNaN(predicted[place]))
            {
                _scores.Add(first + place, observed[place], predicted[place], means[place]);
                match.Inner += observed[place] * predicted[place];
                match.ObservedSquare += observed[place] * observed[place];
                match.PredictedSquare += predicted[place] * predicted[place];
            }
        }

        _matches[stimulus] = match;
    }

    private struct Match
    {
        public double Inner, ObservedSquare, PredictedSquare;

        public readonly double Cosine => HeldOutProducts.Cosine(Inner, ObservedSquare, PredictedSquare);
    }
}
