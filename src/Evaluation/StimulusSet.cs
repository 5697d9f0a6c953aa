using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation;

/// <summary>What a <see cref="Splitter"/> may know of a study: its stimuli, and nothing of their images or features.</summary>
public sealed class StimulusSet
{
    internal StimulusSet(IReadOnlyList<string> names, IReadOnlyList<string>? categories = null, int[]? groups = null)
    {
        Names = names;
        Categories = categories;
        Groups = Partition.Numbered(groups ?? [.. Enumerable.Range(0, names.Count)]);
    }

    /// <summary>The stimuli, in ordinal order. A stimulus's row is its place in this list.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Each stimulus's category, or null if the study has none.</summary>
    public IReadOnlyList<string>? Categories { get; }

    /// <summary>Each stimulus's group, numbered from 0. A fold that holds out one member may learn from no other.</summary>
    public IReadOnlyList<int> Groups { get; }

    internal int Count => Names.Count;

    internal NameRules NameRules { get; init; } = NameRules.Exact;

    /// <summary>The set as if only some of its stimuli had been shown.</summary>
    internal StimulusSet Within(int[] rows)
    {
        var names = Array.ConvertAll(rows, row => Names[row]);
        var categories = Categories is null ? null : Array.ConvertAll(rows, row => Categories[row]);
        return new StimulusSet(names, categories, Array.ConvertAll(rows, row => Groups[row])) { NameRules = NameRules };
    }
}
