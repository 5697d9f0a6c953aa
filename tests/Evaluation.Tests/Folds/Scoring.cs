using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Evaluation.Tests.Folds;

/// <summary>Short ways to score a model and to list pairs.</summary>
internal static class Scoring
{
    public static double[] Margins(this PairScore score, IFoldModel model) => score.Margins(model.Predict(), new Scratch());

    public static IEnumerable<Pair> PairsWithin(int[] stimuli) => Pair.Below(stimuli.Length).Select(pair => pair.In(stimuli));
}
