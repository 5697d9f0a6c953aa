namespace NeuroBasis.Cmr;

/// <summary>The estimator, and how the data is prepared for it.</summary>
public sealed record RegressionOptions
{
    /// <summary>CMR by default.</summary>
    public Loss Loss { get; init; } = Loss.Calibrated;

    /// <summary>L1,2 by default.</summary>
    public Penalty Penalty { get; init; } = Penalty.L12;

    /// <summary>Automatic by default.</summary>
    public Solver Solver { get; init; } = Solver.Automatic;

    /// <summary>Whether each task has an unpenalised intercept, by centring X and Y. On by default.</summary>
    public bool Intercept { get; init; } = true;

    /// <summary>
    /// Whether the penalty applies to columns of X scaled to a mean square of 1, after any centring. Coefficients come back in
    /// the input's units either way. On by default.
    /// </summary>
    public bool Standardize { get; init; } = true;

    /// <summary>The largest relative duality gap of a converged fit, 1e-6 by default.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>
    /// Receives the last measured gap at every iteration of ADMM, which can take minutes at a small lambda. The gap is 1 until
    /// it is first measured, and starts again from there whenever more features join the fit.
    /// </summary>
    public IProgress<double>? GapProgress { get; init; }
}
