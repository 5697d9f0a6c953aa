using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Evaluation.Scores;

/// <summary>How high a held-out image ranks its own stimulus among many other words.</summary>
internal sealed class RankScore : StimulusScore
{
    public override string Name => "rank";

    public override string Label => "rank accuracy";

    public override string Title => "Decoding among other words";

    public override string Meaning =>
        "The share of other words whose predicted image matches a held-out image less well than its own stimulus's does. " +
        "Chance is 0.5. Other words that are unlike the stimuli make it easier.";

    public override string Sentence =>
        "For rank accuracy, each held-out image was matched with its own stimulus and with other words, by its cosine with " +
        "their predicted images, both less the training mean. With rank r among N words, the accuracy was 1 - (r - 1) / (N - 1).";

    public override bool IsOptional => true;

    public override double Uninformed => 0.5;

    public override IReadOnlyList<string> Columns { get; } = ["rank", "accuracy", "folds"];

    public override bool AppliesTo(Output output) => output.PredictsFromFeatures && output.Features.OtherWords is not null;

    public override double[][] Measure(Predictions predictions)
    {
        var (own, others) = predictions.Matches();
        var ranks = Array.ConvertAll(own, _ => 1.0);
        for (var word = 0; word < others.Rows; word++)
        {
            var matches = others.Row(word);
            for (var stimulus = 0; stimulus < ranks.Length; stimulus++)
            {
                ranks[stimulus] += matches[stimulus] >= own[stimulus] ? 1 : 0;
            }
        }

        return [ranks, Array.ConvertAll(ranks, rank => 1 - ((rank - 1) / others.Rows)), Array.ConvertAll(ranks, _ => 1.0)];
    }

    public override double[] Shares(StimulusSeries series)
    {
        var folds = series.Sums[2].Sum();
        return Array.ConvertAll(series.Sums[1], accuracy => accuracy / folds);
    }

    public override IEnumerable<(string Name, double[] Values)> Shown(StimulusSeries series) =>
        [("rank", [.. series.Sums[0].Zip(series.Sums[2], (rank, folds) => rank / folds)])];
}
