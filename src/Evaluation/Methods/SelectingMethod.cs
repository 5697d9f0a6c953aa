using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

/// <summary>A method that selects words. It only has to say how; folds, groups and predictions are the same for all.</summary>
internal abstract class SelectingMethod : Method
{
    // With fewer voxels, the Gram matrix and its factor cost about as much as they save.
    private const int ManyVoxels = 2000;

    /// <summary>Whether the selection depends on the images Y only through Y Y', with coefficients linear in Y.</summary>
    public virtual bool NeedsOnlyGram => false;

    /// <summary>Selects on everyone's voxels, each participant's training images centred and of unit Frobenius norm.</summary>
    public Basis SelectForGroup(
        FoldFitter fitter, ScaledFeatures features, IReadOnlyList<ParticipantImages> participants, int basisSize)
    {
        var tasks = NeedsOnlyGram
            ? fitter.Factor.Of(fitter.Images.BalancedGram(participants))
            : fitter.Images.Balanced(participants);
        return Basis.Of(Select(fitter, features, tasks, basisSize));
    }

    /// <summary>Selects for any centred tasks, with a row per training stimulus.</summary>
    public SparseFit Select(FoldFitter fitter, ScaledFeatures features, Dense tasks, int basisSize) =>
        Select(fitter.SelectorFor(features), tasks, basisSize, fitter.Cancellation);

    internal sealed override IFoldModel Fit(
        FoldFitter fitter, ScaledFeatures features, IReadOnlyList<ParticipantImages> participants, int basisSize)
    {
        var voxels = participants.Sum(participant => (long)participant.VoxelsPerFold);
        if (NeedsOnlyGram && voxels > Math.Max(ManyVoxels, fitter.Fold.Stimuli))
        {
            var factor = fitter.Factor.Of(fitter.Images.CentredGram(participants));
            return new GramSelectionModel(fitter, participants, Select(fitter, features, factor, basisSize));
        }

        var images = fitter.Images.Joined(participants);
        return new VoxelSelectionModel(fitter, images, Select(fitter, features, images.Centred.Training, basisSize));
    }

    protected abstract SparseFit Select(Selector selector, Dense tasks, int size, CancellationToken cancellation);
}
