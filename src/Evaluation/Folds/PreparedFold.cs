namespace NeuroBasis.Evaluation.Folds;

/// <summary>A split, and the voxels that it keeps of each participant. Null stands for all of a participant's voxels.</summary>
internal sealed record PreparedFold(Split Split, IReadOnlyDictionary<Brain, int[]?> Voxels)
{
    public static PreparedFold Of(Split split, IEnumerable<Brain> brains) =>
        new(split, brains.ToDictionary(brain => brain, brain => brain.ChooseVoxels(split)));
}
