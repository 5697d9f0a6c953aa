using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>
/// Predicts each participant from the others' images of the same stimuli. No table of words is likely to do better, so this
/// is the reference for every score.
/// </summary>
internal sealed class OthersImages(ScaledFeatures features, IReadOnlyList<ParticipantImages> participants) : Analysis
{
    public const string Sentence =
        "As a reference, each participant was also predicted by ridge regression from the other participants' images.";

    // The kernel gets the size of this many standardised columns, which puts its best penalty within ridge's grid.
    private const double LikeColumns = 100;

    public override IEnumerable<Output> Outputs => participants.Select(participant =>
        new Output(new SeriesKey(SeriesKind.OthersImages, "", participant.Name, Method.Ridge.Name), features, IsRidge: true)
        {
            PredictsFromFeatures = false,
        });

    public override IEnumerable<IFoldModel> Fit(FoldFitter fitter) => participants.Select(participant =>
    {
        var others = participants.Where(other => other != participant).ToList();
        var kernel = fitter.Images.BalancedKernel(others).Scale(LikeColumns * fitter.Fold.Training.Length / others.Count);
        return fitter.KernelRidge(kernel, participant);
    });
}
