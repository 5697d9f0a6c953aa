using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

internal sealed class OmrMethod : SelectingMethod
{
    public override string Name => "OMR";

    public override bool NeedsOnlyGram => true;

    internal override string LongName => "ordinary multivariate regression";

    internal override string Meaning => "It selects one set of words for all voxels, and weighs all voxels the same.";

    internal override string Sentence =>
        "Ordinary multivariate regression (OMR) minimised the squared error of all voxels under the L1,2 penalty.";

    public override SparseFit Select(Selector selector, Dense tasks, int size, CancellationToken cancellation) =>
        selector.SelectOrdinary(tasks, size, cancellation);
}
