using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

internal sealed class CmrMethod : SelectingMethod
{
    public override string Name => "CMR";

    internal override string LongName => "calibrated multivariate regression";

    internal override string Meaning =>
        "It selects one set of words for all voxels, and weighs each voxel by its own noise level.";

    internal override string Sentence =>
        "Calibrated multivariate regression (CMR; Liu, Wang and Zhao, 2015) minimised the sum of the voxels' residual norms " +
        "under the L1,2 penalty, so that noisy voxels weigh less.";

    public override SparseFit Select(Selector selector, Dense tasks, int size, CancellationToken cancellation) =>
        selector.SelectCalibrated(tasks, size, cancellation);

    public override SparseFit SelectWords(Selector selector, ITaskSource tasks, int size, CancellationToken cancellation) =>
        selector.SelectCalibrated(tasks, size, cancellation);
}
