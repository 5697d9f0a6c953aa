using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>
/// Restarted Halpern iteration of z = T(z): every step is pulled back toward an anchor, which damps the slow spirals of
/// problems that are nearly linear programs.
/// </summary>
internal sealed class HalpernAnchor
{
    private const int FewestSteps = 10;

    private readonly Dense _anchor = new();
    private double _firstNorm, _lastNorm;
    private int _steps;

    public void Reset() => _steps = 0;

    /// <summary>Whether the residual has fallen far, or has fallen and turned up, or the anchor has grown old.</summary>
    public bool IsSpent(double norm, int iteration) =>
        _steps > FewestSteps
            && (norm < 0.2 * _firstNorm || (norm < 0.8 * _firstNorm && norm > _lastNorm) || _steps > 0.36 * iteration);

    /// <summary>Replaces the point z with the next one, given half of T(z) - z and its norm.</summary>
    public void Advance(Dense point, Dense residual, double norm)
    {
        if (_steps++ == 0)
        {
            _anchor.CopyFrom(point);
            _firstNorm = norm;
        }

        _lastNorm = norm;
        var pull = 1 / (_steps + 1.0);
        point.SetSum(1 - pull, point, 2 * (1 - pull), residual, pull, _anchor);
    }
}
