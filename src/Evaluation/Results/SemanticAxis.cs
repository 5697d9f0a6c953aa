using System.Text.Json.Serialization;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Results;

/// <summary>One direction along which the group basis's fitted images differ, in all participants together.</summary>
/// <param name="Share">Its share of the variance of the images that were fitted on all stimuli.</param>
/// <param name="HeldOut">The cosine of predicted with observed held-out images along the axis that each fold found.</param>
/// <param name="PValue">
/// The largest p-value of this axis and the stronger ones, so an axis holds only if they all do. Null without a test.
/// </param>
/// <param name="Scores">Each stimulus's place on the axis. The one farthest from zero is at 1.</param>
/// <param name="Words">The basis words, from the lowest correlation with the scores to the highest.</param>
internal sealed record SemanticAxis(double Share, double HeldOut, double? PValue, float[] Scores, IReadOnlyList<AxisWord> Words)
{
    private const int WordsPerPole = 3;

    [JsonIgnore]
    public bool Holds => PValue <= CorrelationTest.Level;

    /// <summary>The words at the low pole, the most extreme first.</summary>
    [JsonIgnore]
    public IEnumerable<string> Low => Words.Take(Math.Min(WordsPerPole, Words.Count / 2)).Select(word => word.Word);

    /// <summary>The words at the high pole, the most extreme first.</summary>
    [JsonIgnore]
    public IEnumerable<string> High =>
        Words.Reverse().Take(Math.Min(WordsPerPole, (Words.Count + 1) / 2)).Select(word => word.Word);
}

/// <summary>A word's correlation with an axis's scores. The axis's map sums the words' weights in these proportions.</summary>
internal sealed record AxisWord(string Word, double Correlation);
