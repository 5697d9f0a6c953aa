using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A fold, with all that its training stimuli decide before any fit.</summary>
/// <param name="Fold">The stimuli on each side.</param>
/// <param name="Voxels">The voxels that it keeps of each participant. Null stands for all of them.</param>
/// <param name="Confounds">What it removes from features and images, if the study has confounds.</param>
internal sealed record PreparedFold(Fold Fold, IReadOnlyDictionary<ParticipantImages, int[]?> Voxels, ConfoundFit? Confounds)
{
    public static PreparedFold None { get; } = Of(Fold.Without(0), []);

    public static PreparedFold Of(Fold fold, IEnumerable<ParticipantImages> participants, ConfoundTable? confounds = null) => new(
        fold,
        participants.ToDictionary(participant => participant, participant => participant.ChooseVoxels(fold)),
        confounds is null ? null : new ConfoundFit(confounds, fold));
}
