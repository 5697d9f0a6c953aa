using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>A fit on all stimuli in the features' own units, ready to be stored.</summary>
/// <param name="Words">The candidates in use, ascending.</param>
/// <param name="Coefficients">Per word, a coefficient for each voxel.</param>
/// <param name="Intercepts">Per voxel.</param>
/// <param name="Voxels">The participant's voxels that it predicts, ascending.</param>
/// <param name="NoiseLevels">Per voxel, the root mean square residual.</param>
/// <param name="Lambda">Ridge's penalty, or a selection's lambda.</param>
internal sealed record KeptModel(
    int[] Words, double[][] Coefficients, double[] Intercepts, int[] Voxels, double[] NoiseLevels, double Lambda)
{
    /// <summary>The model that a participant's maps describe.</summary>
    public static KeptModel Of(Experiment experiment, DetailPlan plan, FoldFitter fitter, CancellationToken cancellation)
    {
        var everything = experiment.Prepare(Fold.Without(experiment.Stimuli), [plan.Participant]);
        return Of(plan.Fit(fitter.Begin(everything, cancellation)), plan.Features, everything);
    }

    /// <summary>Ridge regression on all candidates and voxels, as a fold fits it.</summary>
    public static KeptModel Ridge(FeatureTable table, Participant participant, CancellationToken cancellation)
    {
        var features = ScaledFeatures.Of(table, table.UsualRecipe);
        var images = new ParticipantImages(participant, participant.VoxelCount);
        var everything = PreparedFold.Of(Fold.Without(images.Stimuli), [images]);
        var fit = new FoldFitter().Begin(everything, cancellation).Ridge(features, Basis.WholeTable, images);
        return Of(fit, features, everything);
    }

    private static KeptModel Of(IFoldModel fit, ScaledFeatures features, PreparedFold everything)
    {
        var (images, voxels) = everything.Voxels.Single();
        var noise = Array.ConvertAll(fit.ResidualSquares(), square => Math.Sqrt(square / images.Stimuli));
        var model = fit.Keep(features.Words.Count);

        // With confounds, the fit saw residuals with a mean of zero. Centring new words on the stimuli's own features then
        // predicts their images as if their confounds were average. Without confounds, these are the fit's own means.
        var means = new CentredRows()
            .Load(new Dense().SetColumns(features.Cells, model.Words), everything.Fold.Training, [], false);
        var intercepts = (model with { Means = means.Means.ToArray() })
            .Predict(new Dense(1, features.Words.Count)).Row(0).ToArray();
        int[] places = [.. Enumerable.Range(0, model.Words.Length).OrderBy(place => model.Words[place])];
        return new KeptModel(
            Array.ConvertAll(places, place => model.Words[place]),
            Array.ConvertAll(places, InOwnUnits),
            intercepts,
            voxels ?? [.. Enumerable.Range(0, images.VoxelsPerFold)],
            noise,
            fit.Lambda);

        double[] InOwnUnits(int place)
        {
            var row = model.Coefficients.Row(place).ToArray();
            TensorPrimitives.Multiply(row, model.Factors[place], row);
            return row;
        }
    }
}
