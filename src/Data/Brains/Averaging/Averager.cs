using System.Numerics.Tensors;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Takes a participant's images part by part, straight into the arrays that the study keeps.</summary>
internal sealed class Averager(TrialOrder order, int voxels)
{
    private const int LargeArrayValues = 1 << 22;

    private readonly float[][] _rounds =
        [.. Enumerable.Range(0, order.Rounds).Select(_ => new float[order.Counts.Length * voxels])];
    private double[] _sums = new double[order.Counts.Length * voxels];

    /// <summary>Over the single presentations.</summary>
    public VoxelRange Range { get; } = new(voxels);

    private int Stimuli => order.Counts.Length;

    public void Add(ImagePart part)
    {
        var stimulus = order.StimulusOf[part.Image];
        var round = order.RoundOf[part.Image];
        var start = (stimulus * voxels) + part.Start;
        var values = part.Values;
        Range.Add(part.Start, values.Span);
        TensorPrimitives.Add(_sums.AsSpan(start, values.Length), values.Span, _sums.AsSpan(start));
        for (var end = order.Counts[stimulus] == 1 ? _rounds.Length : Math.Min(round + 1, _rounds.Length); round < end; round++)
        {
            TensorPrimitives.ConvertTruncating<double, float>(values.Span, _rounds[round].AsSpan(start));
        }
    }

    /// <summary>Turns the sums into means, and returns the voxels that are finite and vary.</summary>
    public int[] Average()
    {
        var means = new VoxelRange(voxels);
        for (var stimulus = 0; stimulus < Stimuli; stimulus++)
        {
            var image = _sums.AsSpan(stimulus * voxels, voxels);
            TensorPrimitives.Divide(image, order.Counts[stimulus], image);
            means.Add(0, image);
        }

        // Means of a constant can differ in the last bit, so the single presentations are checked too.
        return [.. Enumerable.Range(0, voxels).Where(voxel => Range.IsUsable(voxel) && means.IsUsable(voxel))];
    }

    /// <summary>After <see cref="Average"/>: keeps some voxels, and subtracts the mean image.</summary>
    public Participant Finish(string name, int[] kept)
    {
        for (var round = 0; round < _rounds.Length; round++)
        {
            Narrow(ref _rounds[round], kept);
        }

        Narrow(ref _sums, kept);
        var mean = new double[kept.Length];
        for (var start = 0; start < _sums.Length; start += kept.Length)
        {
            TensorPrimitives.Add(mean, _sums.AsSpan(start, kept.Length), mean);
        }

        TensorPrimitives.Divide(mean, Stimuli, mean);
        for (var start = 0; start < _sums.Length; start += kept.Length)
        {
            TensorPrimitives.Subtract(_sums.AsSpan(start, kept.Length), mean, _sums.AsSpan(start));
        }

        return new Participant(name, kept.Length, _sums)
        {
            Presentations = _rounds,
            Unrepeated = order.Unrepeated,
            Origin = new ImageOrigin(mean),
        };
    }

    private void Narrow<T>(ref T[] images, int[] kept)
    {
        if (kept.Length == voxels)
        {
            return;
        }

        images = Columns(images, kept);
        if (images.Length >= LargeArrayValues)
        {
            // Left alone, the collector keeps every wider array until the peak has doubled.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private T[] Columns<T>(T[] images, int[] kept)
    {
        var narrow = new T[Stimuli * kept.Length];
        for (int stimulus = 0, at = 0; stimulus < Stimuli; stimulus++)
        {
            foreach (var voxel in kept)
            {
                narrow[at++] = images[(stimulus * voxels) + voxel];
            }
        }

        return narrow;
    }
}
