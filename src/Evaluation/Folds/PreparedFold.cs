using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A fold, and the voxels that it keeps of each participant. Null stands for all of a participant's voxels.</summary>
internal sealed record PreparedFold(Fold Fold, IReadOnlyDictionary<ParticipantImages, int[]?> Voxels)
{
    public static PreparedFold None { get; } = Of(Fold.Without(0), []);

    public static PreparedFold Of(Fold fold, IEnumerable<ParticipantImages> participants) =>
        new(fold, participants.ToDictionary(participant => participant, participant => participant.ChooseVoxels(fold)));
}
