using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Splitters;

namespace NeuroBasis.Evaluation;

/// <summary>Which stimuli each fold holds out. Every pair within a held-out part is scored.</summary>
[JsonConverter(typeof(Converter))]
public abstract class Splitter
{
    // Each knows its own names, and gives null for any other.
    private static readonly Func<string, Splitter?>[] Parsers = [LeaveTwoOutSplitter.Parse, KFoldSplitter.Parse];

    private protected Splitter()
    {
    }

    /// <summary>A fold for every pair of stimuli, as in the paper.</summary>
    public static Splitter LeaveTwoOut { get; } = new LeaveTwoOutSplitter();

    /// <summary>Such as <c>leave-two-out</c> or <c>10-fold</c>.</summary>
    public abstract string Name { get; }

    /// <summary>What sets a run with this splitter apart, by option name. The default splitter has nothing.</summary>
    internal virtual IEnumerable<(string Name, int Value)> Settings => [];

    /// <summary>What to do about a run that takes long, or null.</summary>
    internal virtual string? AdviceWhenSlow => null;

    /// <summary>Deals the stimuli at random into parts of almost equal size, and holds out each in turn.</summary>
    /// <param name="folds">The number of parts. Each must get at least two stimuli.</param>
    /// <param name="repeats">How many times the stimuli are dealt.</param>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two folds, or no repeats.</exception>
    public static Splitter KFold(int folds, int repeats = 1) => new KFoldSplitter(folds, repeats);

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    /// <summary>Whether the other is a splitter of the same name.</summary>
    /// <param name="obj">The other.</param>
    public sealed override bool Equals(object? obj) => obj is Splitter other && other.Name == Name;

    /// <summary>The name's hash code.</summary>
    public sealed override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    internal static Splitter Named(string name) => Parsers.Select(parse => parse(name)).OfType<Splitter>().FirstOrDefault()
        ?? throw new InputException($"'{name}' names no splitter. Use leave-two-out, or a name such as 10-fold.");

    internal abstract string Sentence(int stimuli);

    /// <summary>The held-out stimuli of each fold, ascending.</summary>
    internal abstract IReadOnlyList<int[]> Split(int stimuli, int seed);

    /// <summary>The size of the largest part and the number of scored pairs. Throws if there are too few stimuli.</summary>
    internal abstract (int LargestPart, long Pairs) Measure(int stimuli);

    /// <summary>A few of the folds, which between them hold out every stimulus.</summary>
    internal abstract IEnumerable<int[]> Cover(int stimuli, int seed);

    /// <summary>The splitter for a half of the stimuli, which an interval evaluates.</summary>
    internal virtual Splitter ForHalf(int stimuliOfHalf) => this;

    internal sealed class Converter() : NameConverter<Splitter>(Named);
}
