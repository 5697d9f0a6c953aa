namespace NeuroBasis.Cmr;

/// <summary>The lambda that predicts held-out samples best, and the evidence for it.</summary>
public sealed class LambdaChoice
{
    internal LambdaChoice(RegressionFit fit, double[] lambdas, double[] errors, double worstGap, double tolerance)
    {
        (Fit, Lambdas, Errors, WorstGap) = (fit, lambdas, errors, Math.Max(worstGap, fit.Gap));
        Converged = WorstGap <= tolerance;
    }

    /// <summary>The fit on all training samples at the lambda with the least error. A tie goes to the larger lambda.</summary>
    public RegressionFit Fit { get; }

    /// <summary>The lambdas that were tried, descending.</summary>
    public IReadOnlyList<double> Lambdas { get; }

    /// <summary>Per lambda: the squared error of prediction, averaged over held-out samples and tasks.</summary>
    public IReadOnlyList<double> Errors { get; }

    /// <summary>The largest relative duality gap of all fits behind the choice.</summary>
    public double WorstGap { get; }

    /// <summary>Whether all those fits converged.</summary>
    public bool Converged { get; }
}
