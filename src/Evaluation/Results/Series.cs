namespace NeuroBasis.Evaluation.Results;

/// <summary>The values of the <c>protocol</c> column.</summary>
internal static class Protocol
{
    /// <summary>Table 7: a participant's own selection in every fold.</summary>
    public const string Selection = "selection";

    /// <summary>Ridge on a whole table: Table 8's Handcraft row, or the ridge method.</summary>
    public const string Fixed = "fixed";

    /// <summary>Selection on three joined participants, named like P1+P3+P4.</summary>
    public const string Representatives = "representatives";

    /// <summary>Table 8: ridge on the representatives' most frequent words.</summary>
    public const string Stability = "stability";

    /// <summary>Ridge on the words that the representatives selected in the same fold.</summary>
    public const string HeldOut = "held-out";
}

/// <summary>The values of the <c>method</c> column.</summary>
internal static class Method
{
    public const string Cmr = "CMR";
    public const string Omr = "OMR";
    public const string Ridge = "Ridge";
    public const string Handcraft = "Handcraft";
}

/// <summary>What a row of fold results is about.</summary>
internal sealed record SeriesKey(string Protocol, string Features, string Participant, string Method);

/// <summary>One scored fold.</summary>
/// <param name="Lambda">The selection's lambda, or the ridge penalty.</param>
/// <param name="Gap">The relative duality gap over all candidates. Null for ridge, which is solved in closed form.</param>
/// <param name="Margin">The combined cosine margin. Exactly zero is a tie, which counts as wrong.</param>
/// <param name="Basis">The words, in ordinal order. Empty where a whole table is used.</param>
internal readonly record struct FoldResult(double Lambda, double? Gap, double Margin, IReadOnlyList<string> Basis)
{
    /// <summary>The largest relative gap of a certified fit.</summary>
    public const double GapBound = 1e-6;

    public bool Correct => Margin > 0;

    public bool Certified => Gap is null or <= GapBound;
}

/// <summary>A result for every fold, in the order of <see cref="Folds.LeaveTwoOut.Of"/>.</summary>
internal sealed record Series(SeriesKey Key, IReadOnlyList<FoldResult> Folds)
{
    public int Correct => Folds.Count(fold => fold.Correct);

    public double Accuracy => (double)Correct / Folds.Count;
}
