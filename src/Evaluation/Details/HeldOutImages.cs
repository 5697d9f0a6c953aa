using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>Holds each stimulus's image against its first held-out prediction, on the voxels that the maps show.</summary>
internal sealed class HeldOutImages(ParticipantImages images, int[] shown)
{
    private readonly Fold?[] _foldOf = new Fold?[images.Stimuli];
    private readonly Match[] _matches = new Match[images.Stimuli];
    private readonly VoxelScores _scores = new(shown.Length);

    // Predictions that are weights on the same voxels wait here, a row per stimulus, so that one pass over the images makes all.
    private readonly Dense _mixtures = new(images.Stimuli, images.Stimuli);
    private readonly List<Fold> _waiting = [];

    /// <summary>A fold chooses its own voxels, so a shown voxel's prediction is NaN where the fold did not keep it.</summary>
    public double[] OnShownVoxels(Dense predicted, int row, int[] kept)
    {
        if (images.KeepsAllVoxels)
        {
            return predicted.Row(row).ToArray();
        }

        return Array.ConvertAll(shown, voxel => Array.BinarySearch(kept, voxel) is >= 0 and var at ? predicted[row, at] : double.NaN);
    }

    public void Add(Predictions predictions, int[] kept)
    {
        var fold = predictions.Fold;
        var fresh = fold.HeldOut.Index().Where(one => _foldOf[one.Item] is null).ToList();
        fresh.ForEach(one => _foldOf[one.Item] = fold);
        if (images.KeepsAllVoxels && predictions.Mixtures is { } mixtures)
        {
            fresh.ForEach(one => mixtures.Row(one.Index).CopyTo(_mixtures.Row(one.Item)));
            _waiting.Add(fold);
            return;
        }

        var predicted = predictions.Images();
        var means = TrainingMeans(fold, shown);
        fresh.ForEach(one => Score(one.Item, 0, OnShownVoxels(predicted, one.Index, kept), means));
    }

    /// <summary>The voxels' scores, and the stimulus with the median cosine between its image and its prediction.</summary>
    public (VoxelScores Scores, int Typical, Fold FoldOfTypical) Finish()
    {
        if (_waiting.Count > 0)
        {
            ScoreWaiting();
        }

        var ranked = Enumerable.Range(0, images.Stimuli)
            .Where(stimulus => _foldOf[stimulus] is not null)
            .OrderBy(stimulus => _matches[stimulus].Cosine)
            .ToList();
        var median = ranked[ranked.Count / 2];
        return (_scores, median, _foldOf[median]!);
    }

    private void ScoreWaiting()
    {
        var block = new Dense();
        var predicted = new Dense();
        foreach (var first in images.Blocks(null, block))
        {
            Products.Multiply(_mixtures, block, predicted);
            foreach (var fold in _waiting)
            {
                var means = TrainingMeans(fold, shown.AsSpan(first, block.Columns));
                foreach (var stimulus in fold.HeldOut.Where(stimulus => ReferenceEquals(_foldOf[stimulus], fold)))
                {
                    Score(stimulus, first, predicted.Row(stimulus), means);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(int stimulus, int first, ReadOnlySpan<double> predicted, double[] means)
    {
        var image = images.Participant.Image(stimulus);
        var match = _matches[stimulus];
        for (var place = 0; place < predicted.Length; place++)
        {
            var value = predicted[place];
            if (!double.IsNaN(value))
            {
                var observed = image[shown[first + place]];
                _scores.Add(first + place, observed, value, means[place]);
                match.Inner += observed * value;
                match.ObservedSquare += observed * observed;
                match.PredictedSquare += value * value;
            }
        }

        _matches[stimulus] = match;
    }

    // All images sum to zero, so the training images sum to minus the others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] TrainingMeans(Fold fold, ReadOnlySpan<int> voxels)
    {
        var means = new double[voxels.Length];
        var share = 1.0 / fold.Training.Length;
        foreach (var stimulus in fold.Unseen)
        {
            var image = images.Participant.Image(stimulus);
            for (var place = 0; place < means.Length; place++)
            {
                means[place] -= share * image[voxels[place]];
            }
        }

        return means;
    }

    private struct Match
    {
        public double Inner, ObservedSquare, PredictedSquare;

        public readonly double Cosine => HeldOutProducts.Cosine(Inner, ObservedSquare, PredictedSquare);
    }
}
