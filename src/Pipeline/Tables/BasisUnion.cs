using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>A word of Table 9, the participants whose basis has it, and whether that is all of them.</summary>
internal sealed record UnionWord(string Word, IReadOnlyList<string> Participants, bool Shared);

/// <summary>Table 9: the union of Table 8's bases, in ordinal order.</summary>
internal sealed record BasisUnion(string Method, IReadOnlyList<UnionWord> Words)
{
    /// <summary>The first method's bases. Null where the run has no Table 8.</summary>
    public static BasisUnion? Of(StudySummary summary)
    {
        if (summary.StableBases.Count == 0)
        {
            return null;
        }

        var method =
            Evaluation.Method.All.Select(known => known.Name).First(name => summary.StableBases.Any(one => one.Method == name));
        var words = summary.Participants
            .SelectMany(participant =>
                summary.StableBases.Where(basis => basis.Method == method && basis.Participant == participant.Name))
            .SelectMany(basis => basis.Words, (basis, word) => (Word: word, basis.Participant))
            .GroupBy(use => use.Word, use => use.Participant)
            .Select(users => new UnionWord(users.Key, [.. users], users.Count() == summary.Participants.Count))
            .OrderBy(word => word.Word, StringComparer.Ordinal);
        return new BasisUnion(method, [.. words]);
    }
}
