namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>How many participants each value of a group's map is the mean of.</summary>
/// <param name="Counts">One per value.</param>
/// <param name="Participants">The size of the group.</param>
internal sealed record Support(int[] Counts, int Participants)
{
    /// <summary>
    /// A mean of few is more extreme than a mean of many, so those voxels would be the peaks. A peak takes a third of the group,
    /// and three participants if it has them.
    /// </summary>
    public int FewestForPeak => Math.Max(Math.Min(3, Participants), (Participants + 2) / 3);
}
