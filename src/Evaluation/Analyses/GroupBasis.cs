using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Analyses;

/// <summary>The words that some participants' training images select together.</summary>
internal sealed class GroupBasis(
    SeriesKey key, ScaledFeatures features, SelectingMethod method, int basisSize, IReadOnlyList<ParticipantImages> choosing,
    IReadOnlyList<ParticipantImages> scored) : SharedBasis(key, features, scored)
{
    public const string Sentence =
        "For the group basis, each participant's training images were centred and divided by their Frobenius norm, and the " +
        "words were selected on everyone's voxels together. Each participant was then fitted with those words as a fixed basis.";

    public const string TransferSentence = "For transfer, the words were also selected without the scored participant.";

    protected override Basis Choose(FoldFitter fitter) => method.SelectForGroup(fitter, Features, choosing, basisSize);
}
