namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>The zeros and NaNs around the brain, which would take most of the memory of a large series without a mask.</summary>
internal static class Background
{
    private const long LargeValues = 1 << 23;
    private const double LargeShare = 0.05;

    /// <summary>Dust stays below this share of the brain's largest values, and the brain above ten times as much.</summary>
    private const double DustShare = 1e-4;

    /// <summary>About how many of the voxels hold data, to judge by the first image.</summary>
    public static int FilledVoxels(Recording recording, int[] voxels)
    {
        if (!recording.Space.TakesMask || (long)voxels.Length * recording.Trials.Count < LargeValues)
        {
            return voxels.Length;
        }

        var first = recording.Series[0].ReadFirst(toTheEnd: false);
        return voxels.Count(voxel => first[voxel] != 0 && double.IsFinite(first[voxel]));
    }

    /// <summary>Whether to read the files once more, to find the usable voxels before any memory is taken for them.</summary>
    public static bool IsWorthFinding(Recording recording, int[] voxels) =>
        FilledVoxels(recording, voxels) < (1 - LargeShare) * voxels.Length;

    /// <summary>
    /// The voxels that are more than a rounded zero in some image. Each file of scaled integers rounds its background in its
    /// own way, so that the background would seem to vary.
    /// </summary>
    public static int[] WithoutDust(Recording recording, int[] voxels, Action<double>? onProgress)
    {
        if (recording.Series.DistinctBy(series => series.Dust).Count() == 1)
        {
            return voxels;
        }

        var isFilled = new bool[voxels.Length];
        foreach (var part in recording.ReadStored(voxels, onProgress))
        {
            var dust = recording.Series[recording.Trials[part.Image].Series].Dust;
            var values = part.Values.Span;
            for (var index = 0; index < values.Length; index++)
            {
                isFilled[part.Start + index] |= Math.Abs(values[index]) > dust || double.IsNaN(values[index]);
            }
        }

        return [.. voxels.Where((_, voxel) => isFilled[voxel])];
    }

    /// <summary>
    /// The same for images of floats, whose headers do not tell their rounding. Tiny voxels are dust only if a gap parts them
    /// from all others, so that neither a smoothed edge nor a brain among huge outliers is taken for it.
    /// </summary>
    /// <param name="voxels">Usable voxels.</param>
    /// <param name="stored">Their values before any normalisation.</param>
    public static int[] WithoutTinyVoxels(int[] voxels, VoxelRange stored)
    {
        var magnitudes = Array.ConvertAll(voxels, stored.Magnitude);
        var dust = DustShare * magnitudes.DefaultIfEmpty().Max();
        var brain = magnitudes.Count(magnitude => magnitude > dust);
        var hasGap = !magnitudes.Any(magnitude => magnitude > dust && magnitude <= 10 * dust);
        return hasGap && brain > LargeShare * voxels.Length ? [.. voxels.Where((_, voxel) => magnitudes[voxel] > dust)] : voxels;
    }
}
