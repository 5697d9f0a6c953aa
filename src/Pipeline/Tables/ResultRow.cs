using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>One protocol, feature table, method and score across all participants: a row of a result table.</summary>
/// <param name="keys">One per participant, in the study's order.</param>
internal abstract class ResultRow(IEnumerable<SeriesKey> keys)
{
    public IReadOnlyList<SeriesKey> Keys { get; } = [.. keys];

    public string Protocol => Keys[0].Protocol;

    public string Features => Keys[0].Features;

    public string Method => Keys[0].Method;

    public Score Score => Score.Named(Keys[0].Score);

    /// <summary>Whether the participant's images had a part in choosing each fold's words.</summary>
    public bool Selects => Protocol is SeriesKind.Selection or SeriesKind.Group;

    /// <summary>
    /// Each participant's figure, times <see cref="Denominator"/>. Counts of pairs stay whole, so ties are exact.
    /// </summary>
    public abstract IReadOnlyList<double> Numerators { get; }

    public virtual double Denominator => 1;

    /// <summary>Each participant's figure: an accuracy, or an R².</summary>
    public IReadOnlyList<double> Values => field ??= [.. Numerators.Select(numerator => numerator / Denominator)];

    public double Mean => Numerators.Sum() / Denominator / Keys.Count;
}

/// <summary>A row under a score whose unit is the pair.</summary>
internal sealed class ScoreRow(IReadOnlyList<Tally> tallies) : ResultRow(tallies.Select(tally => tally.Key))
{
    public ScoreRow(IReadOnlyList<Series> series)
        : this([.. series.Select(one => one.Tally)]) => Series = series;

    /// <summary>One per participant. Empty where the run keeps no single pairs.</summary>
    public IReadOnlyList<Series> Series { get; } = [];

    public int PairCount => tallies[0].Pairs;

    public IReadOnlyList<int> Correct { get; } = [.. tallies.Select(tally => tally.Correct)];

    public override IReadOnlyList<double> Numerators { get; } = [.. tallies.Select(tally => (double)tally.Correct)];

    public override double Denominator => PairCount;
}

/// <summary>A row under a score whose unit is the stimulus.</summary>
internal sealed class StimulusRow(IReadOnlyList<StimulusSeries> series) : ResultRow(series.Select(one => one.Key))
{
    public IReadOnlyList<StimulusSeries> Series => series;

    public override IReadOnlyList<double> Numerators { get; } = [.. series.Select(one => one.Value.Value)];
}
