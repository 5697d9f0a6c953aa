namespace NeuroBasis.Cmr.Losses;

/// <summary>A loss that charges each task for the norm of its residual r. Its gradient in r is the dual point u.</summary>
internal interface ITaskLoss
{
    /// <summary>The largest ||u|| of a feasible dual point.</summary>
    double DualRadius { get; }

    double Value(int task, double residualNorm);

    /// <summary>The convex conjugate, within <see cref="DualRadius"/>.</summary>
    double Conjugate(int task, double dualNorm);

    /// <summary>The t with r = t u.</summary>
    double Scale(int task, double residualNorm);

    /// <summary>The t that agrees with u_i = misfit_i / (t + stiffness_i), which is all that a proximal step must find.</summary>
    double ProximalScale(int task, ReadOnlySpan<double> misfit, ReadOnlySpan<double> stiffness, double guess);
}
