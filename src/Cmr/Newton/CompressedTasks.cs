using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// Under a squared loss with equal weights, a fit depends on Y through Y Y' alone. The steps then run on an n x n root of that
/// matrix, which has the same dual problem, and only the result is worked out for Y itself.
/// </summary>
internal sealed class CompressedTasks
{
    private readonly Certificate _certificate = new();
    private readonly Cholesky _cholesky = new();
    private readonly Dense _root = new();
    private readonly Dense _square = new();
    private readonly Dense _smoother = new();
    private readonly Dense _coefficients = new();
    private readonly Dense _weights = new();
    private Dense _y = new();
    private Dense _residual = new();

    private double Scale => 0.5 / _weights[0, 0];

    public static bool Suit(Dense y, ReadOnlySpan<double> taskWeights) =>
        !taskWeights.IsEmpty && y.Columns > y.Rows && !taskWeights.ContainsAnyExcept(taskWeights[0]);

    /// <summary>Returns the root.</summary>
    public Dense Load(Dense y, double taskWeight)
    {
        _y = y;
        _weights.Reshape(1, y.Columns).Row(0).Fill(taskWeight);
        return _root.TransposeFrom(_cholesky.Factor(Products.Gram(y, _square), 1e-15).Upper);
    }

    /// <summary>From the iterate's last fit to the root, the fit to Y: B = (X'X + s G^-1)^-1 X'Y.</summary>
    public SparseFit Expand(SparseFit onRoot, Iterate iterate)
    {
        var columns = iterate.Fit.SupportColumns;
        Products.Gram(columns, _square);
        for (var row = 0; row < columns.Rows; row++)
        {
            _square[row, row] += Scale / iterate.Set.Weights[iterate.Set.PlaceOf(onRoot.Support[row])];
        }

        _cholesky.Factor(_square, 0).Solve(_smoother.CopyFrom(columns));
        Products.Multiply(_smoother, _y, _coefficients);

        _certificate.Begin(columns);
        _residual = _certificate.Residual(_coefficients, _y);
        _certificate.AddToPrimal(_coefficients, _residual, _weights.Row(0));
        var objective = _certificate.Objective(onRoot.Lambda);
        var gap = Certificate.Gap(objective, iterate.Fit.Dual.Value);
        return new SparseFit(onRoot.Lambda, onRoot.Support, _coefficients, objective, gap);
    }

    /// <summary>The feasible U of the last expanded fit, with a column per task of Y.</summary>
    public Dense DualPoint(Iterate iterate) => _residual.Copy().Scale(iterate.Fit.Dual.Scale / Scale);
}
