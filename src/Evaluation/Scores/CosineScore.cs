using NeuroBasis.Evaluation.Folds;

namespace NeuroBasis.Evaluation.Scores;

internal sealed class CosineScore : Score
{
    public override string Name => "cosine";

    public override string Sentence =>
        "A pair was correct when the two cosines between matching observed and predicted images summed to more than the two " +
        "between swapped ones (Mitchell et al., 2008).";

    public override IEnumerable<double> Margins(IFoldModel model) => model.Compare().Margins();
}
