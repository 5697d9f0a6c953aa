namespace NeuroBasis.Evaluation.Results;

/// <summary>A participant's representatives (best first), their joined series' name, and their most frequent words.</summary>
internal sealed record StableBasis(
    string Participant,
    string Method,
    IReadOnlyList<string> Representatives,
    string JoinedName,
    IReadOnlyList<string> Words);

/// <summary>The basis to publish: the group's one selection on all stimuli, its most frequent words first.</summary>
internal sealed record FinalBasis(string Method, double Lambda, double Gap, IReadOnlyList<FinalWord> Words);

/// <summary>A word, the share of folds whose group basis had it, and the stimuli with its highest values.</summary>
internal sealed record FinalWord(string Word, double Share, IReadOnlyList<string> Nearest)
{
    /// <summary>The label of the word's table. Null in formats 1 and 2.</summary>
    public string? Table { get; init; }
}

/// <summary>The bases that a protocol settles on once all folds are done.</summary>
internal sealed record ChosenBases(IReadOnlyList<StableBasis> Stable, IReadOnlyList<FinalBasis> Final)
{
    public static ChosenBases None { get; } = new([], []);
}
