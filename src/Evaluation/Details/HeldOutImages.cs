using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>Holds each stimulus's image against its first held-out prediction, on the voxels that the maps show.</summary>
internal sealed class HeldOutImages(ParticipantImages images, int[] shown)
{
    private readonly int[]?[] _heldOutWith = new int[]?[images.Stimuli];
    private readonly (double Inner, double Observed, double Predicted)[] _products = new (double, double, double)[images.Stimuli];
    private readonly VoxelScores _scores = new(shown.Length);

    // Predictions that are weights on the same voxels wait here, a row per stimulus, so that one pass over the images makes all.
    private readonly Dense _mixtures = new(images.Stimuli, images.Stimuli);
    private readonly List<int[]> _waiting = [];

    /// <summary>A fold chooses its own voxels, so a shown voxel's prediction is NaN where the fold did not keep it.</summary>
    public double[] OnShownVoxels(Dense predicted, int row, int[] kept) => images.KeepsAllVoxels
        ? predicted.Row(row).ToArray()
        : Array.ConvertAll(shown, voxel => Array.BinarySearch(kept, voxel) is >= 0 and var at ? predicted[row, at] : double.NaN);

    public void Add(int[] heldOut, IFoldModel model, int[] kept)
    {
        var fresh = heldOut.Index().Where(one => _heldOutWith[one.Item] is null).ToList();
        fresh.ForEach(one => _heldOutWith[one.Item] = heldOut);
        if (images.KeepsAllVoxels && model is MixtureModel mixture)
        {
            fresh.ForEach(one => mixture.Mixtures.Row(one.Index).CopyTo(_mixtures.Row(one.Item)));
            _waiting.Add(heldOut);
            return;
        }

        var (predicted, means) = (model.PredictHeldOut(), TrainingMeans(heldOut, shown));
        fresh.ForEach(one => Score(one.Item, 0, OnShownVoxels(predicted, one.Index, kept), means));
    }

    /// <summary>The voxels' scores, and the stimulus with the median cosine between its image and its prediction.</summary>
    public (VoxelScores Scores, (int Stimulus, int[] HeldOut) Typical) Finish()
    {
        Dense block = new(), predicted = new();
        foreach (var first in _waiting.Count > 0 ? images.Blocks(null, block) : [])
        {
            Products.Multiply(_mixtures, block, predicted);
            foreach (var heldOut in _waiting)
            {
                var means = TrainingMeans(heldOut, shown.AsSpan(first, block.Columns));
                foreach (var stimulus in heldOut.Where(stimulus => _heldOutWith[stimulus] == heldOut))
                {
                    Score(stimulus, first, predicted.Row(stimulus), means);
                }
            }
        }

        var median = _products.Index()
            .OrderBy(one => HeldOutProducts.Cosine(one.Item.Inner, one.Item.Observed, one.Item.Predicted))
            .ElementAt(_products.Length / 2).Index;
        return (_scores, (median, _heldOutWith[median]!));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(int stimulus, int first, ReadOnlySpan<double> predicted, double[] means)
    {
        var image = images.Participant.Image(stimulus);
        var (inner, observedSquare, predictedSquare) = _products[stimulus];
        for (var place = 0; place < predicted.Length; place++)
        {
            if (predicted[place] is var value and not double.NaN)
            {
                var observed = image[shown[first + place]];
                _scores.Add(first + place, observed, value, means[place]);
                inner += observed * value;
                observedSquare += observed * observed;
                predictedSquare += value * value;
            }
        }

        _products[stimulus] = (inner, observedSquare, predictedSquare);
    }

    // All images sum to zero, so the training images sum to minus the held-out ones.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] TrainingMeans(int[] heldOut, ReadOnlySpan<int> voxels)
    {
        var (means, share) = (new double[voxels.Length], 1.0 / (images.Stimuli - heldOut.Length));
        foreach (var stimulus in heldOut)
        {
            var image = images.Participant.Image(stimulus);
            for (var place = 0; place < means.Length; place++)
            {
                means[place] -= share * image[voxels[place]];
            }
        }

        return means;
    }
}
