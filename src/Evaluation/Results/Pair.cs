namespace NeuroBasis.Evaluation.Results;

/// <summary>Two stimuli that were held out together, with <paramref name="A"/> before <paramref name="B"/>.</summary>
internal readonly record struct Pair(int A, int B)
{
    /// <summary>Every pair of some ascending stimuli, ordered by its first and then its second.</summary>
    public static IEnumerable<Pair> Within(int[] stimuli)
    {
        for (var first = 0; first < stimuli.Length; first++)
        {
            for (var second = first + 1; second < stimuli.Length; second++)
            {
                yield return new Pair(stimuli[first], stimuli[second]);
            }
        }
    }

    public static int CountWithin(int stimuli) => stimuli * (stimuli - 1) / 2;
}
