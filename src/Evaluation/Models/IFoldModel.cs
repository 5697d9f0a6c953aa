namespace NeuroBasis.Evaluation.Models;

/// <summary>What a method fitted in one fold. It lives in its fitter's buffers, and <see cref="Keep"/> copies it out.</summary>
internal interface IFoldModel
{
    /// <summary>The selection's lambda, or the ridge penalty.</summary>
    double Lambda { get; }

    /// <summary>The selection's relative duality gap. Null if nothing was selected.</summary>
    double? Gap { get; }

    /// <summary>The columns in use, ascending. Empty where a whole table is.</summary>
    int[] Words { get; }

    /// <summary>The predicted images of the fold's held-out stimuli, beside the observed ones.</summary>
    Predictions Predict();

    /// <summary>One participant's model as a value. Of a whole table, it has the <paramref name="most"/> weightiest.</summary>
    LinearModel Keep(int most);

    /// <summary>Each voxel's sum of squared residuals over the training stimuli.</summary>
    double[] ResidualSquares();
}
