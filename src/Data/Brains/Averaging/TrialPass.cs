using NeuroBasis.Data.Brains.Images;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Reads the study's trials, and notes which of them hold nothing.</summary>
internal sealed record TrialPass(Recording Recording, TrialOrder Order, Action<double>? OnProgress)
{
    public EmptyImages Empty { get; } = new(Recording);

    /// <summary>Whether every image had a response.</summary>
    public bool Read(int[] voxels, Action<ImagePart> ofStudy, Action<ImagePart>? ofAnyTrial = null)
    {
        foreach (var part in Recording.Read(voxels, OnProgress, Empty.Add))
        {
            ofAnyTrial?.Invoke(part);
            if (Order.StimulusOf[part.Image] >= 0)
            {
                ofStudy(part);
            }
        }

        return Empty.Found().Count == 0;
    }
}
