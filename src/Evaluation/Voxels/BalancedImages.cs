using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Voxels;

/// <summary>
/// A fold's training images of several participants, side by side, centred, and each participant's times a factor. They are
/// made from the stored images whenever the solver asks for a block, so no fold or thread holds a copy of them all.
/// </summary>
internal sealed class BalancedImages(PreparedFold fold, IReadOnlyList<ParticipantImages> participants, double[] factors)
    : ITaskSource
{
    private readonly Dense _lines = new();
    private readonly Dense _coefficients = new();

    public int Samples => fold.Fold.Training.Length;

    public int Count { get; } = participants.Sum(participant => participant.VoxelsPerFold);

    public Dense Read(int first, int count, Dense spare)
    {
        spare.Reshape(Samples, count);
        _lines.Reshape(2, count);
        var columnFactors = _lines.Row(0);
        var voxelsBefore = 0;
        foreach (var (participant, factor) in participants.Zip(factors))
        {
            var start = Math.Max(first, voxelsBefore);
            var length = Math.Min(first + count, voxelsBefore + participant.VoxelsPerFold) - start;
            if (length > 0)
            {
                Copy(participant, start - voxelsBefore, spare, start - first, length);
                columnFactors.Slice(start - first, length).Fill(factor);
            }

            voxelsBefore += participant.VoxelsPerFold;
        }

        fold.Confounds?.RemoveFromTraining(spare, _coefficients);
        return CentreAndScale(spare, columnFactors, _lines.Row(1));
    }

    private static Dense CentreAndScale(Dense block, ReadOnlySpan<double> columnFactors, Span<double> offsets)
    {
        offsets.Clear();
        for (var row = 0; row < block.Rows; row++)
        {
            TensorPrimitives.Add(offsets, block.Row(row), offsets);
        }

        TensorPrimitives.Divide(offsets, -block.Rows, offsets);
        for (var row = 0; row < block.Rows; row++)
        {
            TensorPrimitives.AddMultiply(block.Row(row), offsets, columnFactors, block.Row(row));
        }

        return block;
    }

    private void Copy(ParticipantImages participant, int firstVoxel, Dense target, int firstColumn, int count)
    {
        var voxels = fold.Voxels[participant];
        for (var row = 0; row < Samples; row++)
        {
            participant.CopyImage(fold.Fold.Training[row], voxels, firstVoxel, target.Row(row).Slice(firstColumn, count));
        }
    }
}
