using System.Text.Json.Serialization;

namespace NeuroBasis.Evaluation.Results;

/// <summary>A series reduced to its numbers of correct and of all pairs. Format 1 stored only the first.</summary>
internal sealed record Tally(SeriesKey Key, int Correct, int Pairs = 0)
{
    [JsonIgnore]
    public double Accuracy => (double)Correct / Pairs;
}
