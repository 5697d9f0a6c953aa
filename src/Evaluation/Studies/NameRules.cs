namespace NeuroBasis.Evaluation.Studies;

/// <summary>How a name that a user typed is matched with a study's stimuli. The readers supply their own rules.</summary>
/// <param name="Comparer">Says when two names are the same.</param>
/// <param name="List">Lists some names for a message, each with its near matches among the second list.</param>
internal sealed record NameRules(
    IEqualityComparer<string> Comparer, Func<IReadOnlyList<string>, IReadOnlyList<string>, string> List)
{
    public static NameRules Exact { get; } = new(StringComparer.Ordinal, (unknown, _) => string.Join(", ", unknown));
}
