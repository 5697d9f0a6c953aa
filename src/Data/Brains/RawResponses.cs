using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains;

/// <summary>One participant's images in memory: an image per presentation, in the order of presentation.</summary>
/// <param name="Origin">The file, for messages.</param>
/// <param name="Stimuli">What each presentation showed. A repeated name is a repeated presentation.</param>
/// <param name="Images">Each presentation's voxels, all of one length. A missing value is NaN.</param>
internal sealed record RawResponses(string Origin, IReadOnlyList<string> Stimuli, IReadOnlyList<double[]> Images)
{
    public VoxelGrid? Grid { get; init; }

    public SurfaceSpace? Surface { get; init; }

    public VoxelRegions? Regions { get; init; }

    /// <summary>Each voxel's name, if the file gives any.</summary>
    public IReadOnlyList<string>? VoxelNames { get; init; }

    /// <summary>Each presentation's run, if known. Equal labels mean the same run.</summary>
    public IReadOnlyList<string>? Runs { get; init; }

    /// <summary>Each presentation's category, if the file gives any.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <inheritdoc cref="Tabular.TrialTable.NameColumns"/>
    public IReadOnlyList<string> NameColumns { get; init; } = [];

    /// <summary>The path of every file read: the responses, then any names and mask.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
