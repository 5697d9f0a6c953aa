using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>A study narrowed to some of its stimuli, with the mean image taken over those alone.</summary>
internal static class Subsets
{
    public static Study Of(Study study, int[] stimuli) => study with
    {
        Stimuli = Array.ConvertAll(stimuli, stimulus => study.Stimuli[stimulus]),
        Participants = [.. study.Participants.Select(participant => Of(participant, stimuli))],
        Categories = null,
        Groups = null,
        RunBlocks = null,
    };

    private static Participant Of(Participant participant, int[] stimuli)
    {
        var voxels = participant.VoxelCount;
        var images = Rows(participant.Images, voxels, stimuli);
        var mean = new double[voxels];
        for (var start = 0; start < images.Length; start += voxels)
        {
            TensorPrimitives.MultiplyAdd(images.AsSpan(start, voxels), 1.0 / stimuli.Length, mean, mean);
        }

        for (var start = 0; start < images.Length; start += voxels)
        {
            TensorPrimitives.Subtract(images.AsSpan(start, voxels), mean, images.AsSpan(start, voxels));
        }

        return participant with
        {
            Images = images,
            Presentations = [.. participant.Presentations.Select(shown => Rows(shown, voxels, stimuli))],
            Unrepeated =
                [.. stimuli.Index().Where(kept => participant.Unrepeated.Contains(kept.Item)).Select(kept => kept.Index)],
        };
    }

    private static T[] Rows<T>(T[] cells, int width, int[] rows)
    {
        var kept = new T[rows.Length * width];
        foreach (var (place, row) in rows.Index())
        {
            Array.Copy(cells, row * width, kept, place * width, width);
        }

        return kept;
    }
}
