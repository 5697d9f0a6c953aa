using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>The mean of one map on a shared grid, summed up one participant at a time.</summary>
internal sealed class VoxelMean(int size)
{
    private readonly double[] _sums = new double[size];

    /// <summary>Per voxel of the shared grid, how many participants have a finite value there.</summary>
    public int[] Counts { get; } = new int[size];

    /// <summary>Adds a value for each of a participant's used voxels. Null adds nothing.</summary>
    public void Add(Placement placement, float[]? values)
    {
        if (values is null)
        {
            return;
        }

        for (var first = 0; first < values.Length;)
        {
            // Several of one participant's voxels can fall into one of a coarser grid. They count once.
            var voxel = placement.Voxels[first];
            var sum = 0.0;
            var count = 0;
            for (; first < values.Length && placement.Voxels[first] == voxel; first++)
            {
                var value = values[placement.Entries[first]];
                if (float.IsFinite(value))
                {
                    sum += value;
                    count++;
                }
            }

            if (count > 0)
            {
                _sums[voxel] += sum / count;
                Counts[voxel]++;
            }
        }
    }

    /// <summary>The means at some voxels of the shared grid. NaN where too few participants have a value.</summary>
    public float[] At(int[] voxels) => Array.ConvertAll(
        voxels, voxel => Counts[voxel] < GroupMean.FewestParticipants ? float.NaN : (float)(_sums[voxel] / Counts[voxel]));
}

/// <summary>A participant's used voxels in the order of the shared grid.</summary>
/// <param name="Entries">Their places in <see cref="ParticipantDetail.Voxels"/>.</param>
/// <param name="Voxels">The voxel of the shared grid that each one lies in, ascending.</param>
internal sealed record Placement(int[] Entries, int[] Voxels)
{
    public static Placement Of(ParticipantDetail detail, int[] sharedVoxelOf)
    {
        var voxels = Array.ConvertAll(detail.Voxels, voxel => sharedVoxelOf[voxel]);
        int[] entries = [.. Enumerable.Range(0, voxels.Length)];
        Array.Sort(voxels, entries);
        return new Placement(entries, voxels);
    }
}
