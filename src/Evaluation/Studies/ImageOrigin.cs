namespace NeuroBasis.Evaluation.Studies;

/// <summary>What was done to a participant's images between their files and the study.</summary>
/// <param name="MeanImage">Per voxel, the mean that was subtracted after any normalisation.</param>
internal sealed record ImageOrigin(double[] MeanImage)
{
    /// <summary>Within runs: none, center or zscore.</summary>
    public string Normalization { get; init; } = "none";

    /// <summary>Whether the input named its voxels.</summary>
    public bool HadNames { get; init; }

    /// <summary>For images that are plain rows of numbers: the length of a row. Otherwise null.</summary>
    public int? RowLength { get; init; }

    /// <summary>Each voxel's place in such a row.</summary>
    public int[]? Places { get; init; }

    /// <summary>The origin of some of the voxels.</summary>
    public ImageOrigin Keep(int[] voxels) => this with
    {
        MeanImage = Array.ConvertAll(voxels, voxel => MeanImage[voxel]),
        Places = Places is null ? null : Array.ConvertAll(voxels, voxel => Places[voxel]),
    };
}
