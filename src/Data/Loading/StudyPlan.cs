using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>
/// A participant whose images are read on demand, so that only one person's presentations are in memory at a time.
/// </summary>
internal sealed record PlannedParticipant(string Name, Func<Task<RawResponses>> ReadAsync);

/// <summary>A study before its images are read.</summary>
/// <param name="Outline">The study without stimuli, participants or categories.</param>
/// <param name="Participants">In listed order.</param>
internal sealed record StudyPlan(Study Outline, IReadOnlyList<PlannedParticipant> Participants)
{
    /// <summary>What the study itself says of its features.</summary>
    public FeatureSource Features { get; init; } = new(Table: null);

    /// <summary>A built-in name or a file.</summary>
    public string? Handcrafted { get; init; }

    public CategoryList? Categories { get; init; }

    /// <summary>The named participants, in the study's order. No names mean all.</summary>
    public IReadOnlyList<PlannedParticipant> Choose(IReadOnlyList<string> names)
    {
        var known = Participants.Select(participant => participant.Name).ToList();
        if (known.GroupBy(name => name, Names.Comparer).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new InputException(
                $"Two participants are named {Names.Quote(repeated.Key)}. Rename a file, or name them in a study manifest.");
        }

        if (names.Except(known, Names.Comparer).ToList() is [_, ..] unknown)
        {
            throw new InputException(
                $"The study {Outline.Name} has no participant {Names.List(unknown)}. It has {Names.List(known, atMost: 40)}.");
        }

        return [.. Participants.Where(participant => names.Count == 0 || names.Contains(participant.Name, Names.Comparer))];
    }
}
