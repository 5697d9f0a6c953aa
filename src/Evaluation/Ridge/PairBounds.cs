using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Bounds every penalty's leave-one-out error in a fold that holds out two stimuli, from the whole table's fit. Dropping two rows
/// is exact and cheap. Standardising on the rest then weighs column j by 1 + theta_j, and that effect is bounded. Bounds only
/// rule out penalties that would have lost.
/// </summary>
/// <remarks>
/// With training rows X and images Y, let A be the inverse of XX' + λI among the vectors that sum to zero, G = YY', M = A G A
/// and a_i = A_ii. The error is E = Σ M_ii / a_i². Let Z be the table, standardised on all stimuli. Dropping a pair from Z
/// changes A by a matrix of rank two, which gives the error E₀. The fold's kernel differs from that fit's by
/// Δ = Z diag(θ) Z'. Below, A, M and N = A G A G A belong to the fit behind E₀.
/// <list type="number">
/// <item>
/// Write A = BB', with rows b_i, and F = B'ΔB, H = B'GB. Row i's term of E₀ is u_i'H u_i, with u_i = b_i / a_i.
/// </item>
/// <item>
/// u_i minimises u'u subject to b_i'u = 1. In the fold it minimises u'(I + F)u instead, and so moves by
/// δ_i = −(I + P_i F P_i)⁻¹ P_i F u_i, where P_i projects b_i away. Hence E = E₀ + 2 Σ δ_i'H u_i + Σ δ_i'H δ_i.
/// </item>
/// <item>
/// I + F has no eigenvalue below w = min(1, 1 + min θ). The Frobenius norm of F is at most φ, where φ² = Σ θ_j² |Z'A z_j|²
/// with the whole table's A, since dropping rows only lowers A. So Σ |F b_i|² / w² is at most ψ² = ‖A‖ φ² / w².
/// </item>
/// <item>
/// By Cauchy and Schwarz, the linear term is at most L = 2 γ ψ in size, with γ² = Σ (N_ii − M_ii² / a_i) / a_i⁴. The quadratic
/// term lies between 0 and Q = ‖H‖ ψ² / min a_i².
/// </item>
/// </list>
/// That puts E between E₀ − L and E₀ + L + Q. For penalties that are still in doubt, the part of the linear term that is of
/// first order in θ is computed exactly, in one pass over the table. What remains of it is at most L ‖F‖, and ‖F‖ is at most
/// both φ and max |θ|. Every interval is also widened for rounding, in proportion to the condition number of A.
/// </remarks>
internal sealed class PairBounds
{
    // With more columns per stimulus, most penalties are far below the kernel's eigenvalues, and their errors too alike to part.
    private const int WidestToBound = 30;

    // Narrowing passes over the table for each participant, while they share the exact errors' matrices. Those are the cheaper
    // way beyond this many columns times participants per stimulus.
    private const int WidestToNarrow = 5;

    // A column whose mean is this many deviations may be called constant and yet vary.
    private const double DwarfingMean = 1e3;

    private readonly DroppedPair[] _dropped = [.. Enumerable.Range(0, Penalties.Count).Select(_ => new DroppedPair())];
    private readonly Estimate[] _estimates = new Estimate[Penalties.Count];
    private readonly double[] _phi = new double[Penalties.Count];
    private readonly Dense _theta = new();
    private readonly Dense _thetaSquares = new();
    private readonly Dense _projectedM = new();
    private readonly Dense _projectedN = new();
    private WholeTableRidge _table = null!;
    private WholeTableRidge.ImageFit[] _images = [];
    private double _leastWeight, _largestTheta;

    public static bool Suit(Dense table, Fold fold) =>
        fold.HeldOut.Length == 2 && fold.Training.Length == table.Rows - 2 && table.Columns <= WidestToBound * table.Rows;

    public bool NarrowsCheaply(int participants) => participants * _theta.Columns <= WidestToNarrow * _projectedM.Columns;

    /// <summary>What the fold's participants share, from the factors that standardise its columns.</summary>
    public void Begin(WholeTableRidge table, ReadOnlySpan<double> factors, Fold fold)
    {
        _table = table;
        _projectedM.Reshape(Penalties.Count, fold.Stimuli);
        _projectedN.Reshape(1, fold.Stimuli);
        MeasureRescaling(table.Columns.Factors, factors, table.Columns.Means);
        for (var step = 0; step < Penalties.Count; step++)
        {
            _dropped[step].Load(table.Fits[step].Inverse, fold.HeldOut[0], fold.HeldOut[1]);
            _phi[step] = Math.Sqrt(TensorPrimitives.Dot<double>(_thetaSquares.Row(0), table.Sensitivities.Row(step)));
        }
    }

    /// <summary>Bounds that take a few operations per stimulus.</summary>
    public void Bound(Dense imageGram, Span<ErrorBounds> bounds)
    {
        _images = _table.FitsOf(imageGram);
        for (var step = 0; step < Penalties.Count; step++)
        {
            bounds[step] = (_estimates[step] = EstimateRoughly(step)).Bounds;
        }
    }

    /// <summary>Much tighter bounds for the last images, from the exact first-order effect of theta.</summary>
    public ErrorBounds Narrow(int step)
    {
        var rough = _estimates[step];
        var share = Math.Min(_phi[step], _largestTheta);
        var images = _images[step];
        if (!(share < 1))
        {
            return rough.Bounds;
        }

        var change = _dropped[step].FirstOrder(
            _table.Fits[step].OfColumns.Value, images.OfColumns.Value, images.M.Cells, _projectedM.Row(step), _theta.Vectors(0));
        return new Estimate(rough.Error + change, rough.Linear * share, rough.Quadratic, rough.Doubt * (1 + share)).Bounds;
    }

    private void MeasureRescaling(ReadOnlySpan<double> before, ReadOnlySpan<double> after, ReadOnlySpan<double> means)
    {
        var theta = _theta.Reshape(1, before.Length).Row(0);
        for (var column = 0; column < theta.Length; column++)
        {
            // A column that is constant in training has no effect, whatever its weight.
            var ratio = after[column] != 0 ? after[column] / before[column]
                : Math.Abs(means[column]) * before[column] < DwarfingMean ? 1 : 0;
            theta[column] = (ratio * ratio) - 1;
        }

        _leastWeight = 1 + Math.Min(0, TensorPrimitives.Min<double>(theta));
        _largestTheta = Math.Abs(TensorPrimitives.MaxMagnitude<double>(theta));
        _thetaSquares.SetScaledColumns(_theta, theta);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Estimate EstimateRoughly(int step)
    {
        var table = _table.Fits[step];
        var images = _images[step];
        var dropped = _dropped[step];
        Span<Vector<double>> m = _projectedM.Vectors(step), n = _projectedN.Vectors(0), reciprocals = dropped.Reciprocals;
        Span<Vector<double>> towardA = dropped.TowardA, towardB = dropped.TowardB;
        dropped.Project(images.M, m);
        dropped.Project(images.N, n);

        // What rounding may have left in a cell of M, and in one of N. Projecting spreads it by the square of a row's reach.
        var doubtInM = table.Precision * table.Norm * table.Norm * images.Trace;
        var doubtInN = doubtInM * table.Norm * images.Trace;
        Vector<double> error = default, gammaSquare = default, spread = default, heaviest = default;
        for (var at = 0; at < m.Length; at++)
        {
            var weight = reciprocals[at] * reciprocals[at];
            var reach = Vector<double>.One + Vector.Abs(towardA[at]) + Vector.Abs(towardB[at]);
            error += weight * m[at];
            gammaSquare += weight * weight * (n[at] - (m[at] * m[at] * reciprocals[at]) + (doubtInN * reach * reach));
            spread += weight * reach * reach;
            heaviest = Vector.MaxNative(heaviest, weight);
        }

        var largest = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, heaviest[lane]);
        }

        var psi = Math.Sqrt(table.Norm) * _phi[step] / _leastWeight;
        return new Estimate(
            Vector.Sum(error),
            2 * Math.Sqrt(Vector.Sum(gammaSquare)) * psi,
            images.Norm * largest * psi * psi,
            doubtInM * Vector.Sum(spread));
    }

    /// <summary>The error lies within Linear and Doubt of Error, or up to Quadratic more above.</summary>
    private readonly record struct Estimate(double Error, double Linear, double Quadratic, double Doubt)
    {
        public ErrorBounds Bounds => new(Error - Linear - Doubt, Error + Linear + Quadratic + Doubt);
    }
}
