using NeuroBasis.Data.Brains.Images;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Reads the study's trials, and notes which of them hold nothing.</summary>
internal sealed record TrialPass(Recording Recording, TrialOrder Order, Action<double>? OnProgress)
{
    private readonly bool[] _hasNumber = new bool[Recording.Trials.Count];
    private readonly bool[] _hasNonzero = new bool[Recording.Trials.Count];

    public IEnumerable<int> Blank() => Lacking(_hasNumber);

    public IEnumerable<int> AllZero() => Lacking(_hasNonzero);

    /// <summary>Whether every image had a value.</summary>
    public bool Read(int[] voxels, Action<ImagePart> ofStudy, Action<ImagePart>? ofAnyTrial = null)
    {
        foreach (var part in Recording.Read(voxels, OnProgress))
        {
            var values = part.Values.Span;
            for (var index = 0; index < values.Length && !_hasNonzero[part.Image]; index++)
            {
                _hasNumber[part.Image] |= double.IsFinite(values[index]);
                _hasNonzero[part.Image] = double.IsFinite(values[index]) && values[index] != 0;
            }

            ofAnyTrial?.Invoke(part);
            if (Order.StimulusOf[part.Image] >= 0)
            {
                ofStudy(part);
            }
        }

        return !Blank().Any();
    }

    private IEnumerable<int> Lacking(bool[] has) =>
        Enumerable.Range(0, has.Length).Where(trial => !has[trial] && Order.StimulusOf[trial] >= 0);
}
