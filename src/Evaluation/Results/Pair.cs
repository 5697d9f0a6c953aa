namespace NeuroBasis.Evaluation.Results;

/// <summary>Two stimuli that were held out together, with <paramref name="A"/> before <paramref name="B"/>.</summary>
internal readonly record struct Pair(int A, int B)
{
    /// <summary>Every pair of the numbers below a count, ordered by its first and then its second.</summary>
    public static IEnumerable<Pair> Below(int count)
    {
        for (var first = 0; first < count; first++)
        {
            for (var second = first + 1; second < count; second++)
            {
                yield return new Pair(first, second);
            }
        }
    }

    /// <summary>Turns two places in a list of stimuli into the stimuli themselves.</summary>
    public Pair In(int[] stimuli) => new(stimuli[A], stimuli[B]);
}
