using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>A study's stimuli, each with the text that the word model reads and the group that no split may part.</summary>
internal sealed class StimulusList
{
    private readonly OrderedDictionary<string, ListedStimulus> _stimuli = [];

    /// <param name="spellings">Each stimulus's name as the images have it.</param>
    /// <param name="table">The user's stimulus table, if any.</param>
    /// <param name="exemplars">What the user said of twins, if anything.</param>
    public StimulusList(IEnumerable<string> spellings, StimulusTable? table, Exemplars? exemplars)
    {
        foreach (var name in spellings)
        {
            var entry = table?.Entries.GetValueOrDefault(name);
            var text = entry?.Text is { } given && !Names.Comparer.Equals(given, name) ? given : null;
            var isExemplar = exemplars == Exemplars.Separate && text is null;
            _stimuli[Names.Key(name)] = new ListedStimulus(name, text ?? (isExemplar ? Twins.Stem(name) : name))
            {
                HasOwnText = text is not null,
                GivenGroup = entry?.Group,
                Family = isExemplar && entry?.Group is null ? Twins.Family(name) : null,
            };
        }
    }

    public IEnumerable<ListedStimulus> All => _stimuli.Values;

    public IReadOnlyDictionary<string, string> Texts => _stimuli.ToDictionary(pair => pair.Key, pair => pair.Value.Text);

    /// <param name="stimulus">As <see cref="Names.Key"/> gives it.</param>
    public ListedStimulus this[string stimulus] => _stimuli[stimulus];

    /// <summary>
    /// A number for each of these stimuli, from 0, equal for those that a chain of shared groups, texts or twins' names
    /// connects. Null if each is alone.
    /// </summary>
    public int[]? Groups(IReadOnlyList<string> stimuli)
    {
        var sets = new DisjointSets(stimuli.Count);
        Func<ListedStimulus, string?>[] bonds = [one => one.GivenGroup, one => one.Text, one => one.Family];
        foreach (var bond in bonds)
        {
            var firstWith = new Dictionary<string, int>(Names.Comparer);
            foreach (var (index, stimulus) in stimuli.Index())
            {
                if (bond(this[stimulus]) is { } shared && !firstWith.TryAdd(shared, index))
                {
                    sets.Join(index, firstWith[shared]);
                }
            }
        }

        int[] roots = [.. Enumerable.Range(0, stimuli.Count).Select(sets.Root)];
        var numbers = roots.Distinct().Index().ToDictionary(root => root.Item, root => root.Index);
        return numbers.Count == stimuli.Count ? null : Array.ConvertAll(roots, root => numbers[root]);
    }
}

/// <summary>One stimulus of a study.</summary>
/// <param name="Name">As the images have it.</param>
/// <param name="Text">What the word model reads.</param>
internal sealed record ListedStimulus(string Name, string Text)
{
    /// <summary>Whether the text is the user's.</summary>
    public bool HasOwnText { get; init; }

    /// <summary>The group in the user's table.</summary>
    public string? GivenGroup { get; init; }

    /// <summary>The name that it shares with its twins, where the user made them one group.</summary>
    public string? Family { get; init; }
}
