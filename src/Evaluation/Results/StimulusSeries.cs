using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Evaluation.Results;

/// <summary>One participant's results under a score whose unit is the stimulus.</summary>
/// <param name="Key">It names the score.</param>
/// <param name="Stimuli">Those that some fold held out, ascending.</param>
/// <param name="Sums">Per column of the score and entry of <paramref name="Stimuli"/>, the sum over its folds.</param>
internal sealed record StimulusSeries(SeriesKey Key, int[] Stimuli, double[][] Sums)
{
    [JsonIgnore]
    public StimulusScore Score => Scores.Score.All.OfType<StimulusScore>().Single(score => score.Name == Key.Score);

    /// <summary>The participant's figure, such as their R².</summary>
    [JsonIgnore]
    public ScoreValue Value => new(Key, Shares().Sum());

    /// <inheritdoc cref="StimulusScore.Shares"/>
    public double[] Shares() => Score.Shares(this);
}

/// <summary>A series reduced to its figure.</summary>
internal sealed record ScoreValue(SeriesKey Key, double Value);
