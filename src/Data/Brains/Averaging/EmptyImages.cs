using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Listing;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Watches a recording's stored values for images without a response, as for a condition that had no trials.</summary>
internal sealed class EmptyImages(Recording recording)
{
    /// <summary>Among a handful of regions, or in a tiny part of an image, zeros throughout can be true values.</summary>
    private const int FewestVoxelsOfAnImage = 10;
    private const int FewestChosenVoxels = 4;

    private readonly bool[] _hasNumber = new bool[recording.Trials.Count];
    private readonly bool[] _hasNonzero = new bool[recording.Trials.Count];

    /// <summary>Reads the recording for this purpose alone.</summary>
    public static Dictionary<int, string> In(Recording recording, Action<double>? onProgress)
    {
        var empty = new EmptyImages(recording);
        foreach (var part in recording.ReadStored(recording.Voxels(), onProgress))
        {
            empty.Add(part);
        }

        return empty.Found();
    }

    public void Add(ImagePart part)
    {
        var values = part.Values.Span;
        for (var index = 0; index < values.Length && !_hasNonzero[part.Image]; index++)
        {
            _hasNumber[part.Image] |= double.IsFinite(values[index]);
            _hasNonzero[part.Image] = double.IsFinite(values[index]) && values[index] != 0;
        }
    }

    /// <summary>The trials of which only zeros or no numbers were seen, each with its reason.</summary>
    public Dictionary<int, string> Found()
    {
        var zerosAreEmpty = recording.Space.Count >= FewestVoxelsOfAnImage
            && recording.Chosen is not { Length: < FewestChosenVoxels }
            && _hasNonzero.Contains(true);
        return Enumerable.Range(0, _hasNumber.Length)
            .Where(trial => !_hasNumber[trial] || (zerosAreEmpty && !_hasNonzero[trial]))
            .ToDictionary(trial => trial, trial => _hasNumber[trial] ? Reasons.Zeros : Reasons.NoValues);
    }
}
