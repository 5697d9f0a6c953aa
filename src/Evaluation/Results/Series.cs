namespace NeuroBasis.Evaluation.Results;

/// <summary>One scored pair, with the fit that predicted it.</summary>
/// <param name="Fold">The number of the fold that held the pair out, from 0. Its pairs share the fit.</param>
/// <param name="Pair">The two stimuli.</param>
/// <param name="Lambda">The selection's lambda, or the ridge penalty.</param>
/// <param name="Gap">The relative duality gap over all candidates. Null where nothing was selected.</param>
/// <param name="Margin">The score's margin. Exactly zero is a tie, which counts as wrong.</param>
/// <param name="Basis">The words, in ordinal order. Empty where a whole table is used.</param>
internal readonly record struct FoldResult(
    int Fold, Pair Pair, double Lambda, double? Gap, double Margin, IReadOnlyList<string> Basis)
{
    /// <summary>The largest relative gap of a certified fit.</summary>
    public const double GapBound = 1e-6;

    public bool Correct => Margin > 0;

    public bool Certified => Gap is null or <= GapBound;
}

/// <summary>A result for every scored pair.</summary>
internal sealed record Series(SeriesKey Key, IReadOnlyList<FoldResult> Pairs)
{
    /// <summary>The same fits under the scores whose unit is the stimulus. Only the cosine's series carries them.</summary>
    public IReadOnlyList<StimulusSeries> ByStimulus { get; init; } = [];

    public int Correct => Pairs.Count(pair => pair.Correct);

    public double Accuracy => (double)Correct / Pairs.Count;

    /// <summary>One result per fold, for what concerns the fit: its basis, lambda and gap.</summary>
    public IEnumerable<FoldResult> Fits => Pairs.DistinctBy(pair => pair.Fold);

    /// <summary>
    /// Category labels tie on every pair within a category, where any other model would guess and be right half the time. So
    /// half of that control's ties count as correct, or a basis would beat it by guessing.
    /// </summary>
    public Tally Tally
    {
        get
        {
            var credited = Key.Protocol == SeriesKind.Category ? Pairs.Count(pair => pair.Margin == 0) / 2 : 0;
            return new Tally(Key, Correct + credited, Pairs.Count);
        }
    }

    /// <summary>Those of some series that were selected for, leaving out any that share an earlier one's selections.</summary>
    public static IEnumerable<Series> Selecting(IEnumerable<Series> series) =>
        series.Where(one => one.Pairs[0].Gap is not null).DistinctBy(one => one.Key.OfSelection());
}
