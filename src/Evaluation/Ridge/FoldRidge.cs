using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Ridge regression with an intercept on one fold's features, whose one penalty for all voxels has the least exact leave-one-out
/// error. It sees the images Y only through G = Y Y', so a participant costs nothing per voxel.
/// </summary>
internal abstract class FoldRidge
{
    private readonly PenaltyCache _heldOutWeights;

    protected FoldRidge() => _heldOutWeights = new(FillHeldOutWeights);

    protected Fold Fold { get; private set; } = Fold.Without(0);

    /// <summary>The step of the best penalty, given G over all stimuli. Only its training part has a say.</summary>
    public abstract int ChoosePenalty(Dense imageGram, ParticipantImages participant);

    /// <summary>
    /// The symmetric matrix that turns the training images into their residuals. It is penalty times A, where A is the inverse
    /// of X X' + penalty I among the vectors that sum to zero. The coefficients are X'A Y.
    /// </summary>
    public abstract Dense ResidualMap(int step, Dense result);

    /// <summary>Each held-out prediction, less the training mean, as a row of weights on the training images.</summary>
    public Dense HeldOutWeights(int step) => _heldOutWeights[step];

    /// <summary>The training rows' leave-one-out residuals, for any responses with a row per stimulus.</summary>
    public abstract Dense LeaveOneOutResiduals(int step, Dense responses, Dense result);

    protected abstract void FillHeldOutWeights(int step, Dense result);

    protected void Begin(Fold fold)
    {
        Fold = fold;
        _heldOutWeights.Forget();
    }
}
