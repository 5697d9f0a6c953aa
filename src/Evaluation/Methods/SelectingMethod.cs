using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

/// <summary>A method that selects words. It only has to say how; folds, groups and predictions are the same for all.</summary>
internal abstract class SelectingMethod : Method
{
    // With fewer voxels, a Gram matrix that each fold must work out anew costs about as much as it saves.
    private const int ManyVoxels = 2000;

    /// <summary>Whether the selection depends on the images Y only through Y Y', with coefficients linear in Y.</summary>
    public virtual bool NeedsOnlyGram => false;

    /// <summary>Selects for any centred tasks, with a row per training stimulus.</summary>
    public abstract SparseFit Select(Selector selector, Dense tasks, int size, CancellationToken cancellation);

    /// <summary>The same where no coefficients are needed. A method that can work block by block saves this copy.</summary>
    public virtual SparseFit SelectWords(Selector selector, ITaskSource tasks, int size, CancellationToken cancellation) =>
        Select(selector, tasks.Read(0, tasks.Count, new Dense()), size, cancellation);

    /// <summary>Selects on everyone's voxels, each participant's training images centred and of unit Frobenius norm.</summary>
    public Basis SelectForGroup(
        FoldFitter fitter, ScaledFeatures features, IReadOnlyList<ParticipantImages> participants, int basisSize)
    {
        var selector = fitter.Features.CandidatesOf(features).Selector;
        var fit = NeedsOnlyGram
            ? Select(selector, fitter.Factor.Of(fitter.Images.BalancedGram(participants)), basisSize, fitter.Cancellation)
            : SelectWords(selector, fitter.Images.Balanced(participants), basisSize, fitter.Cancellation);
        return Basis.Of(fit);
    }

    internal sealed override IFoldModel Fit(
        FoldFitter fitter, ScaledFeatures features, IReadOnlyList<ParticipantImages> participants, int basisSize)
    {
        var candidates = fitter.Features.CandidatesOf(features);
        var voxels = participants.Sum(participant => (long)participant.VoxelsPerFold);
        var gramSavesWork = voxels > ManyVoxels || participants.All(participant => participant.KeepsAllVoxels);
        if (NeedsOnlyGram && gramSavesWork && voxels > fitter.Fold.Stimuli)
        {
            var factor = fitter.Factor.Of(fitter.Images.CentredGram(participants));
            var onFactor = Select(candidates.Selector, factor, basisSize, fitter.Cancellation);
            var coefficientMap = fitter.Factor.DivideOut(onFactor.Coefficients, fitter.Scratch.Lend());
            return new GramSelectionModel(fitter, participants, candidates, onFactor, coefficientMap);
        }

        var images = fitter.Images.Joined(participants);
        var onVoxels = Select(candidates.Selector, images.Centred.Training, basisSize, fitter.Cancellation);
        return new VoxelSelectionModel(fitter, candidates, images, onVoxels);
    }
}
