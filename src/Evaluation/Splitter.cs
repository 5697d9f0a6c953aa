using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Splitters;

namespace NeuroBasis.Evaluation;

/// <summary>
/// Says which stimuli each fold learns from, and which it holds out. Derive from it for a splitter of your own. Every pair of
/// held-out stimuli from two different groups is scored.
/// </summary>
[JsonConverter(typeof(SplitterConverter))]
public abstract class Splitter
{
    // Each parser knows the names of one built-in splitter, and gives null for any other name.
    private static readonly Func<string, Splitter?>[] Parsers =
    [
        LeaveTwoOutSplitter.Parse,
        KFoldSplitter.Parse,
        CategorySplitter.Parse,
    ];

    /// <summary>A fold for every pair of stimuli, as in the paper. With groups, a fold for every pair of groups.</summary>
    public static Splitter LeaveTwoOut { get; } = new LeaveTwoOutSplitter();

    /// <summary>A fold for every two categories. It scores the pairs that have a stimulus from each.</summary>
    public static Splitter ByCategory { get; } = new CategorySplitter();

    /// <summary>Such as <c>10-fold</c>. Runs whose splitters have equal names and give equal folds count as the same.</summary>
    public abstract string Name { get; }

    /// <summary>What the splitter does, as a sentence of the reports' methods paragraph.</summary>
    public abstract string Sentence { get; }

    /// <summary>What a fold holds out, for the glossary.</summary>
    internal virtual string HeldOutPhrase => "some of the stimuli";

    /// <summary>What the sets of <see cref="Units"/> are called, where they are not single stimuli.</summary>
    internal virtual string UnitName => "groups";

    /// <summary>What to do about a run that takes long, or null.</summary>
    internal virtual string? AdviceWhenSlow => null;

    /// <summary>Deals the stimuli at random into parts of almost equal size, and holds out each in turn.</summary>
    /// <param name="folds">The number of parts. Each must get at least two stimuli.</param>
    /// <param name="repeats">How many times the stimuli are dealt.</param>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two folds, or no repeats.</exception>
    public static Splitter KFold(int folds, int repeats = 1) => new KFoldSplitter(folds, repeats);

    /// <summary>Holds out the named stimuli once, with the other members of their groups, and learns from the rest.</summary>
    /// <param name="stimuli">The test set. Letter case and stray spaces do not count.</param>
    public static Splitter Test(IEnumerable<string> stimuli) => new TestSplitter(stimuli);

    /// <summary>
    /// The folds, which must depend on the arguments alone. For intervals, this is also called with halves of the stimuli.
    /// </summary>
    /// <param name="stimuli">The stimuli, with their categories and groups.</param>
    /// <param name="seed">The run's seed, for any random choice.</param>
    public abstract IEnumerable<Split> Split(StimulusSet stimuli, int seed);

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    /// <summary>Whether the other is a splitter of the same name.</summary>
    /// <param name="obj">The other.</param>
    public sealed override bool Equals(object? obj) => obj is Splitter other && other.Name == Name && HasSameStimuli(other);

    /// <summary>The name's hash code.</summary>
    public sealed override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    internal static Splitter? Find(string name) => Parsers.Select(parse => parse(name)).OfType<Splitter>().FirstOrDefault();

    internal static Splitter Named(string name) => Find(name)
        ?? throw new InputException($"'{name}' names no splitter. Use leave-two-out, category, or a name such as 10-fold.");

    /// <summary>What sets a run with these folds apart from others, by option name.</summary>
    internal virtual IEnumerable<(string Name, string Value)> Settings(FoldSet folds) =>
        [("splitter", $"{Name} ({folds.Fingerprint()})")];

    /// <summary>
    /// A number per stimulus, equal for those that count as one observation. Such a unit stays whole in permutations and
    /// halves, is one term of a test over stimuli, and has no scored pair within it.
    /// </summary>
    internal virtual IReadOnlyList<int> Units(StimulusSet stimuli) => stimuli.Groups;

    /// <summary>A number per stimulus. Each half of an interval gets an equal share of the units with the same number.</summary>
    internal virtual IReadOnlyList<int> Strata(StimulusSet stimuli) => new int[stimuli.Count];

    /// <summary>At least so many pairs will be scored. That refuses a run which is too large before its folds are made.</summary>
    internal virtual long FewestPairs(StimulusSet stimuli) => 0;

    /// <summary>What the user should know of how these stimuli are split.</summary>
    internal virtual IEnumerable<string> Warnings(StimulusSet stimuli) => [];

    /// <summary>The numbers of a few folds that between them hold out every stimulus that any fold does.</summary>
    internal virtual IEnumerable<int> Cover(FoldSet folds) => folds.GreedyCover();

    /// <summary>The splitter for a half of the stimuli, which an interval evaluates.</summary>
    internal virtual Splitter ForHalf(StimulusSet half) => this;

    /// <summary>Tells apart two splitters of one name that were given different stimuli.</summary>
    private protected virtual bool HasSameStimuli(Splitter other) => true;
}
