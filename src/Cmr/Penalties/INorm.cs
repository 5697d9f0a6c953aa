using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Penalties;

/// <summary>
/// What solvers need of a penalty. A norm is either a <see cref="RowNorm"/> or a function of the singular values, which
/// solvers are free to rotate and transpose.
/// </summary>
internal interface INorm
{
    double Value(Dense coefficients);

    double DualValue(Dense gradient);

    /// <summary>What selection counts: rows in use, or the rank.</summary>
    int Size(Dense coefficients);

    /// <summary>Roughly how many multiply-adds of a matrix product take as long as shrinking a matrix of this shape.</summary>
    double ShrinkCost(int rows, int columns);

    /// <summary>result = argmin_B ||B - point||^2 / 2 + threshold R(B)</summary>
    void Shrink(Dense point, double threshold, Dense result);
}
