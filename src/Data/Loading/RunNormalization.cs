namespace NeuroBasis.Data.Loading;

/// <summary>What is done to each voxel within each run, before presentations are averaged.</summary>
public enum RunNormalization
{
    /// <summary>The values are used as they are.</summary>
    None,

    /// <summary>The run's mean is subtracted.</summary>
    Center,

    /// <summary>The run's mean is subtracted, and the rest is divided by its standard deviation (with divisor n).</summary>
    ZScore,
}
