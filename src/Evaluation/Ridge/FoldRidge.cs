using System.Numerics.Tensors;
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
    private readonly PenaltyCache _leaveOneOutMaps;
    private readonly Dense _residualMap = new();
    private readonly Dense _line = new();

    protected FoldRidge() => (_heldOutWeights, _leaveOneOutMaps) = (new(FillHeldOutWeights), new(FillLeaveOneOutMap));

    protected Fold Fold { get; private set; } = new([], []);

    /// <summary>The step of the best penalty, given G over all stimuli. Only its training part has a say.</summary>
    public abstract int ChoosePenalty(Dense imageGram, ParticipantImages participant);

    /// <summary>
    /// The symmetric matrix that turns the training images into their residuals. It is penalty times A, where A is the inverse
    /// of X X' + penalty I among the vectors that sum to zero. The coefficients are X'A Y.
    /// </summary>
    public abstract Dense ResidualMap(int step, Dense result);

    /// <summary>Each held-out prediction, less the training mean, as a row of weights on the training images.</summary>
    public Dense HeldOutWeights(int step) => _heldOutWeights[step];

    /// <summary>Column i is training row i's leave-one-out residual, as weights on all stimuli's images.</summary>
    public Dense LeaveOneOutMap(int step) => _leaveOneOutMaps[step];

    protected abstract void FillHeldOutWeights(int step, Dense result);

    protected void Begin(Fold fold)
    {
        Fold = fold;
        _heldOutWeights.Forget();
        _leaveOneOutMaps.Forget();
    }

    // Leaving row i out divides its residual by 1 - h_i, which is the residual map's diagonal.
    protected void FillLeaveOneOutMap(int step, Dense result)
    {
        var map = ResidualMap(step, _residualMap);
        var factors = _line.Reshape(1, map.Rows).PaddedRow(0);
        for (var place = 0; place < map.Rows; place++)
        {
            factors[place] = 1 / map[place, place];
        }

        result.Reshape(Fold.Stimuli, map.Rows);
        for (var place = 0; place < map.Rows; place++)
        {
            TensorPrimitives.Multiply(map.PaddedRow(place), factors, result.PaddedRow(Fold.Training[place]));
        }

        foreach (var stimulus in Fold.HeldOut)
        {
            result.Row(stimulus).Clear();
        }
    }
}
