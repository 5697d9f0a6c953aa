using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Coefficients with their certificate. Only <see cref="Problem.Certify"/> makes one.</summary>
/// <param name="Coefficients">B.</param>
/// <param name="Lambda">The penalty's weight.</param>
/// <param name="Objective">Loss plus lambda times penalty.</param>
/// <param name="Dual">The feasible dual point behind <paramref name="Gap"/>, a row per task.</param>
/// <param name="Gap">The objective less the dual value, relative to the objective.</param>
/// <param name="PlainGap">
/// The gap that anyone can work out from B alone, with the loss's gradient as the dual point. Where a residual is zero there
/// is no gradient, and this is <paramref name="Gap"/>.
/// </param>
/// <param name="ResidualNorms">One per task.</param>
internal sealed record Solution(
    Coefficients Coefficients,
    double Lambda,
    double Objective,
    Dense Dual,
    double Gap,
    double PlainGap,
    double[] ResidualNorms);
