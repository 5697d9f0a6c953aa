using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>The words that best explain the feature table itself. It shows whether the images mattered to the choice.</summary>
internal sealed class BrainFreeBasis(
    SeriesKey key, ScaledFeatures features, int basisSize, IReadOnlyList<ParticipantImages> scored)
    : SharedBasis(key, features, scored)
{
    public const string Sentence =
        "The brain-free basis was selected by OMR with the centred training rows of the feature table in place of the images.";

    public static SelectingMethod Selecting => (SelectingMethod)Method.Omr;

    protected override Basis Choose(FoldFitter fitter)
    {
        var candidates = fitter.Features.CandidatesOf(Features);
        var tasks = fitter.Factor.Of(Products.Gram(candidates.Columns.Training, fitter.Scratch.Lend()));
        return Basis.Of(Selecting.Select(candidates.Selector, tasks, basisSize, fitter.Cancellation));
    }
}
