using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>Refuses a study whose images cannot fit in memory, from their sizes alone.</summary>
/// <param name="available">The bytes that the process may use.</param>
internal sealed class StudyMemory(long available)
{
    /// <summary>Reading and fitting need some room beside the images.</summary>
    private const double Headroom = 1.1;

    private readonly List<Need> _needs = [];

    /// <summary>Adds participants to those that were admitted before.</summary>
    public void Admit(IEnumerable<Recording> recordings, IReadOnlyList<string> stimuli, int stillToCome)
    {
        var opened = recordings.ToList();
        List<Need> Needs(Func<Recording, int> voxels) => opened.ConvertAll(recording =>
            new Need(recording.Origin, voxels(recording), new TrialOrder(recording, stimuli).BytesPerVoxel));
        bool Fit(List<Need> needs) => Headroom * _needs.Concat(needs).Sum(need => need.Bytes) <= available
            && needs.TrueForAll(need => (long)need.Voxels * stimuli.Count <= ParticipantBuilder.MostAverages);

        // Only if the whole volumes are too much is it worth a look at how much of them is background.
        var needs = Needs(recording => recording.Chosen?.Length ?? recording.Space.Count);
        needs = Fit(needs) ? needs : Needs(recording => Background.FilledVoxels(recording, recording.Voxels()));
        needs.ForEach(need => Limits.Require(
            (long)need.Voxels * stimuli.Count, ParticipantBuilder.MostAverages, need.Origin, "stimuli times voxels"));
        var fits = Fit(needs);
        _needs.AddRange(needs);
        if (!fits)
        {
            var largest = _needs.MaxBy(need => need.Bytes)!;
            throw new InputException(
                $"The study needs {(stillToCome > 0 ? "more than" : "about")} " +
                $"{Size(Headroom * _needs.Sum(need => need.Bytes))} of memory for its images, and {Size(available)} is " +
                $"available. {largest.Origin} has {largest.Voxels} voxels, or {Size(largest.Bytes)}. " +
                "Use fewer voxels (--mask, --roi) or fewer --participants, or ask for more memory.");
        }
    }

    private static string Size(double bytes) =>
        FormattableString.Invariant($"{(bytes >= 1e9 ? bytes / 1e9 : bytes / 1e6):F1} {(bytes >= 1e9 ? "GB" : "MB")}");

    private sealed record Need(string Origin, int Voxels, long BytesPerVoxel)
    {
        public double Bytes => (double)Voxels * BytesPerVoxel;
    }
}
