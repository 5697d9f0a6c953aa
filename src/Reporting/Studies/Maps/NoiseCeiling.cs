using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>The correlation that a perfect model would reach with a voxel's averaged presentations.</summary>
internal static class NoiseCeiling
{
    public const string Meaning =
        "The noise ceiling is the r that a perfect model would reach, given the voxel's reliability: the mean correlation " +
        "between presentations of the same stimuli.";

    public const string Lifted =
        "These voxels were chosen for their reliability in these same presentations, which lifts both it and the ceiling.";

    /// <summary>
    /// By Spearman and Brown, signal is the share k r / (1 + (k - 1) r) of the variance in a mean of k presentations. The
    /// signal correlates with that mean at the root of its share.
    /// </summary>
    public static float Of(float reliability, int presentations) =>
        reliability <= 0 ? 0 : MathF.Sqrt(presentations * reliability / (1 + ((presentations - 1) * reliability)));

    /// <summary>Per used voxel. Null without repeated presentations.</summary>
    public static float[]? Of(ParticipantDetail detail, int presentations) =>
        detail.Stability is { } reliability && presentations > 1
            ? Array.ConvertAll(detail.Voxels, voxel => Of(reliability[voxel], presentations))
            : null;

    /// <summary>What a reader must know of these participants' ceilings. Empty if they have none.</summary>
    public static string Explanation(params IEnumerable<ParticipantDetail> details) =>
        details.All(detail => detail.Stability is null) ? ""
        : details.Any(detail => detail.Voxels.Length < detail.Stability?.Length) ? $"{Meaning} {Lifted}"
        : Meaning;
}
