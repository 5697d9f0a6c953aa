using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>What a method fitted in one fold. It lives in its fitter's buffers, until that fitter's next fit.</summary>
internal interface IFoldModel
{
    /// <summary>The selection's lambda, or the ridge penalty.</summary>
    double Lambda { get; }

    /// <summary>The selection's relative duality gap. Null if nothing was selected.</summary>
    double? Gap { get; }

    /// <summary>The columns in use, ascending. Empty where a whole table is.</summary>
    int[] Words { get; }

    HeldOutProducts Compare();

    /// <summary>Held-out stimuli by the fold's voxels, the training mean included.</summary>
    Dense PredictHeldOut();

    /// <summary>For a fit on all stimuli: the words, or the weightiest of a whole table, with their coefficients.</summary>
    (int[] Words, Dense Coefficients) Weights(int most);

    /// <summary>For a fit on all stimuli: each voxel's sum of squared residuals.</summary>
    double[] ResidualSquares();
}
