using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fast;

/// <summary>An L1,2 fit with its certificate.</summary>
/// <param name="Lambda">The penalty's weight.</param>
/// <param name="Support">The columns with non-zero coefficients, ascending.</param>
/// <param name="Coefficients">Support by tasks. The solver reuses this matrix in its next call.</param>
/// <param name="Objective">Loss plus penalty, from the coefficients' own residuals.</param>
/// <param name="Gap">The duality gap over all candidates, as a share of the objective.</param>
internal readonly record struct SparseFit(double Lambda, int[] Support, Dense Coefficients, double Objective, double Gap);
