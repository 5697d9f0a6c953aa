using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Scores;

/// <summary>
/// Measures predictions against observations. A score derives from <see cref="PairScore"/> or <see cref="StimulusScore"/>, and
/// its storage, permutations, intervals and tables follow from that unit.
/// </summary>
internal abstract class Score
{
    /// <summary>The paper's score.</summary>
    public static PairScore Cosine { get; } = new CosineScore();

    public static PairScore Whitened { get; } = new WhitenedScore();

    public static StimulusScore VarianceExplained { get; } = new VarianceScore();

    public static StimulusScore Rank { get; } = new RankScore();

    /// <summary>In the order of result tables.</summary>
    public static IReadOnlyList<Score> All { get; } = [Cosine, Whitened, VarianceExplained, Rank];

    /// <summary>What result tables call it.</summary>
    public abstract string Name { get; }

    /// <summary>What a sentence calls its figure, such as accuracy or R².</summary>
    public abstract string Label { get; }

    /// <summary>What it measured, for the methods paragraph.</summary>
    public abstract string Sentence { get; }

    /// <summary>Whether a run has it only on request.</summary>
    public virtual bool IsOptional => false;

    /// <summary>No figure can be below this.</summary>
    public virtual double Lowest => 0;

    /// <summary>A series' key leaves out the name of the cosine.</summary>
    public static Score Named(string? name) => name is null ? Cosine : Parts.Named(All, name, "A score");

    /// <summary>Whether the predictions of an output have all that this score needs.</summary>
    public virtual bool AppliesTo(Output output) => true;

    public SeriesKey KeyFor(SeriesKey fit) => fit with { Score = this == Cosine ? null : Name };

    public sealed override string ToString() => Name;
}

/// <summary>Gives each held-out pair a margin, which is above zero when the two predictions match their own images.</summary>
internal abstract class PairScore : Score
{
    public sealed override string Label => "accuracy";

    /// <summary>In the order of <see cref="Fold.ScoredPairs"/>.</summary>
    public abstract double[] Margins(Predictions predictions, Scratch scratch);
}

/// <summary>Gives each held-out stimulus a few numbers, which are summed over the folds that hold it out.</summary>
internal abstract class StimulusScore : Score
{
    /// <summary>The heading of its section.</summary>
    public abstract string Title { get; }

    /// <summary>What its figure says, for a reader who has not met it.</summary>
    public abstract string Meaning { get; }

    /// <summary>The figure of a model that knows nothing of the stimuli.</summary>
    public abstract double Uninformed { get; }

    /// <summary>The numbers' names.</summary>
    public abstract IReadOnlyList<string> Columns { get; }

    /// <summary>Per column, a number for each held-out stimulus.</summary>
    public abstract double[][] Measure(Predictions predictions);

    /// <summary>Each stimulus's share of a participant's figure. The shares add up to that figure.</summary>
    public abstract double[] Shares(StimulusSeries series);

    /// <summary>Its columns of <c>heldout.csv</c>. By default these are the sums.</summary>
    public virtual IEnumerable<(string Name, double[] Values)> Shown(StimulusSeries series) => Columns.Zip(series.Sums);
}
