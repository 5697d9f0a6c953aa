using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Ridge;

namespace NeuroBasis.Evaluation.Scores;

/// <summary>Gives each held-out pair a margin, which is above zero when the two predictions match their own images.</summary>
internal abstract class Score
{
    /// <summary>The paper's score, which every fold gets.</summary>
    public static Score Cosine { get; } = new CosineScore();

    public static Score Whitened { get; } = new WhitenedScore();

    public static IReadOnlyList<Score> All { get; } = [Cosine, Whitened];

    /// <summary>What tables call it. A further score's column in <c>folds.csv</c> is this with <c>_margin</c>.</summary>
    public abstract string Name { get; }

    public abstract string Sentence { get; }

    /// <summary>Whether it can score a <see cref="RidgeModel"/> only.</summary>
    public virtual bool NeedsRidge => false;

    public static Score Named(string name) => Parts.Named(All, name, "A score");

    /// <summary>In the order of <see cref="Pair.Within"/>.</summary>
    public abstract IEnumerable<double> Margins(IFoldModel model);

    public sealed override string ToString() => Name;
}
