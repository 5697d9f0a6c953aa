using NeuroBasis.Data.Brains.Images;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Reads the study's trials, and notes which of them hold nothing.</summary>
internal sealed record TrialPass(Recording Recording, TrialOrder Order, Action<double>? OnProgress)
{
    public EmptyImages Empty { get; } = new(Recording);

    /// <summary>Whether every image had a response.</summary>
    /// <param name="voxels">Ascending.</param>
    /// <param name="ofStudy">Takes the parts of the study's stimuli.</param>
    /// <param name="ofAnyTrial">Takes every part.</param>
    /// <param name="stored">Takes every part before it is normalised.</param>
    public bool Read(int[] voxels, Action<ImagePart> ofStudy, Action<ImagePart>? ofAnyTrial = null, VoxelRange? stored = null)
    {
        void Watch(ImagePart part)
        {
            Empty.Add(part);
            stored?.Add(part.Start, part.Values.Span);
        }

        foreach (var part in Recording.Read(voxels, OnProgress, Watch))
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
