using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>A held-out stimulus's image and its prediction, both less the training mean, on the voxels of its fold.</summary>
/// <param name="Stimulus">Its row in the study.</param>
/// <param name="Fold">The fold that held it out, from 0.</param>
/// <param name="Voxels">The participant's voxels that the fold kept, ascending.</param>
/// <param name="Observed">With confounds, this is a residual.</param>
/// <param name="Predicted">The fold's prediction of it.</param>
internal sealed record SavedPrediction(int Stimulus, int Fold, int[] Voxels, float[] Observed, float[] Predicted);

/// <summary>Predicts every held-out stimulus once, for users who apply measures of their own.</summary>
internal static class SavedPredictions
{
    /// <summary>In the order of the stimuli.</summary>
    public static List<SavedPrediction> Of(
        Experiment experiment, DetailPlan plan, FoldFitter fitter, CancellationToken cancellation)
    {
        var saved = new SortedDictionary<int, SavedPrediction>();
        int[] allVoxels = [.. Enumerable.Range(0, plan.Participant.Participant.VoxelCount)];
        foreach (var number in experiment.Folds.Splitter.Cover(experiment.Folds))
        {
            var fold = experiment.Prepare(experiment.Folds[number], [plan.Participant]);
            var predicted = plan.Fit(fitter.Begin(fold, cancellation)).Predict().Images();
            var images = fitter.Images.Joined([plan.Participant]).Centred;
            predicted.AddToRows(Array.ConvertAll(images.Means.ToArray(), mean => -mean));
            foreach (var (row, stimulus) in fold.Fold.HeldOut.Index())
            {
                var voxels = fold.Voxels[plan.Participant] ?? allVoxels;
                saved.TryAdd(
                    stimulus, new SavedPrediction(stimulus, number, voxels, Row(images.HeldOut, row), Row(predicted, row)));
            }
        }

        return [.. saved.Values];
    }

    private static float[] Row(Dense matrix, int row) => Array.ConvertAll(matrix.Row(row).ToArray(), value => (float)value);
}
