namespace NeuroBasis.Evaluation.Studies;

/// <summary>One person's images. All values are finite and no voxel is constant.</summary>
/// <param name="Name">The participant's name.</param>
/// <param name="VoxelCount">Voxels per image.</param>
/// <param name="Images">Stimuli by voxels, row-major: presentations averaged, less the mean image of all stimuli.</param>
internal sealed record Participant(string Name, int VoxelCount, double[] Images)
{
    /// <summary>
    /// Single presentations for voxel reliability: entry r holds every stimulus's r-th presentation, stimuli by voxels.
    /// Empty unless most stimuli were shown at least twice.
    /// </summary>
    public IReadOnlyList<float[]> Presentations { get; init; } = [];

    /// <summary>
    /// The stimuli that were shown only once, ascending, where most were repeated. Their one image stands in every entry of
    /// <see cref="Presentations"/>, and voxel reliability leaves them out.
    /// </summary>
    public int[] Unrepeated { get; init; } = [];

    /// <summary>How the images were read, so that new ones can be read alike. Null if they came from no reader.</summary>
    public ImageOrigin? Origin { get; init; }

    public VoxelGrid? Grid { get; init; }

    /// <summary>Each voxel's name in the input, if it had one.</summary>
    public IReadOnlyList<string>? VoxelNames { get; init; }

    public VoxelRegions? Regions { get; init; }

    /// <summary>For data on a surface, in place of a <see cref="Grid"/>.</summary>
    public SurfaceSpace? Surface { get; init; }

    public ReadOnlySpan<double> Image(int stimulus) => Images.AsSpan(stimulus * VoxelCount, VoxelCount);
}
