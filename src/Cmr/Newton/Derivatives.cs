using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>The gradient and Hessian of F in the working set's weights: dF/dg_j = (lambda^2 - score_j) / 2.</summary>
internal sealed class Derivatives(WorkingSet set, Resolvent resolvent)
{
    /// <summary>Below this breach, correcting the last Hessian does as well as a fresh one.</summary>
    public const double CorrectionServesBelow = 1e-2;

    private const int ExactBlockLength = 2048;

    private readonly Dense _projections = new();
    private readonly Dense _scores = new();
    private readonly Dense _taskFactors = new();
    private readonly Dense _wide = new();
    private readonly Dense _damped = new();
    private readonly Dense _square = new();
    private readonly Dense _lastPoint = new();

    /// <summary>C = X_W' U</summary>
    private Dense Loadings { get; } = new();

    /// <summary>||x_j' U||^2</summary>
    public ReadOnlySpan<double> Scores => _scores.Row(0);

    public Dense Hessian { get; } = new();

    public void UpdateScores()
    {
        Products.MultiplyTranspose(set.Columns, resolvent.Basis, _projections);
        resolvent.AddRemainder(
            Products.Multiply(_projections, resolvent.First, Loadings), set.Correlations, resolvent.Tasks.InverseScale);
        _scores.Reshape(1, set.Count);
        for (var word = 0; word < set.Count; word++)
        {
            _scores[0, word] = TensorPrimitives.SumOfSquares<double>(Loadings.PaddedRow(word));
        }
    }

    /// <summary>The largest relative breach of ||x_j' U|| = lambda where g_j is positive, and at most lambda elsewhere.</summary>
    public double Breach(double lambda)
    {
        var largest = 0.0;
        for (var word = 0; word < set.Count; word++)
        {
            var excess = (Math.Sqrt(Scores[word]) / lambda) - 1;
            largest = Math.Max(largest, set.Weights[word] > 0 ? Math.Abs(excess) : excess);
        }

        return largest;
    }

    /// <summary>
    /// H_jl = sum_k c_jk c_lk x_j' (s_k I + K)^-1 x_l, less the part that s takes up. Unless exact, one typical s stands in
    /// for s_k within the inverse, which saves a factor of K's rank and is still exact where all s_k are equal.
    /// </summary>
    public void UpdateHessian(bool exact)
    {
        var roots = _taskFactors.Reshape(1, Loadings.Stride).Row(0);
        TensorPrimitives.Sqrt(resolvent.Tasks.InverseScale, roots);
        _wide.Reshape(set.Count, Loadings.Columns);
        for (var word = 0; word < set.Count; word++)
        {
            TensorPrimitives.Multiply(Loadings.PaddedRow(word), roots, _wide.PaddedRow(word));
        }

        Products.Gram(_wide, Hessian);
        if (exact)
        {
            TensorPrimitives.Multiply(set.Gram.Cells, resolvent.Remainder, _square.Reshape(set.Count, set.Count).Cells);
            TensorPrimitives.Multiply(Hessian.Cells, _square.Cells, Hessian.Cells);
            AddEigenvectorTerms();
        }
        else
        {
            TensorPrimitives.Multiply(Hessian.Cells, DampedGram(TypicalScale()).Cells, Hessian.Cells);
        }

        if (resolvent.Floor is { } floor)
        {
            EliminateScales(floor);
        }

        RememberPoint();
    }

    /// <summary>A BFGS update: makes the last Hessian explain the step since, on an unchanged working set.</summary>
    public void CorrectHessian()
    {
        Span<double> step = _lastPoint.Row(0), change = _lastPoint.Row(1);
        TensorPrimitives.Subtract(set.Weights, step, step);
        TensorPrimitives.Subtract(change, Scores, change);
        TensorPrimitives.Multiply(change, 0.5, change);
        var predicted = Products.Multiply(_lastPoint, Hessian, _square).Row(0);
        double seen = TensorPrimitives.Dot<double>(step, change), expected = TensorPrimitives.Dot<double>(step, predicted);
        for (var word = 0; word < set.Count && seen > 0 && expected > 0; word++)
        {
            TensorPrimitives.MultiplyAdd(change, change[word] / seen, Hessian.Row(word), Hessian.Row(word));
            TensorPrimitives.MultiplyAdd(predicted, -predicted[word] / expected, Hessian.Row(word), Hessian.Row(word));
        }

        RememberPoint();
    }

    private void RememberPoint()
    {
        set.Weights.CopyTo(_lastPoint.Reshape(2, set.Count).Row(0));
        Scores.CopyTo(_lastPoint.Row(1));
    }

    // The mean of s that cancels the first-order error on the Hessian's trace.
    private double TypicalScale()
    {
        double weighted = 0, total = 0;
        for (var word = 0; word < set.Count; word++)
        {
            weighted += Scores[word];
            total += Hessian[word, word];
        }

        return total > 0 ? weighted / total : 1;
    }

    // s X_W' (s I + K)^-1 X_W
    private Dense DampedGram(double scale)
    {
        var factors = _taskFactors.Reshape(1, _projections.Columns).Row(0);
        for (var r = 0; r < factors.Length; r++)
        {
            factors[r] = (scale / (scale + resolvent.Values[r])) - resolvent.Remainder;
        }

        _damped.Reshape(set.Count, factors.Length);
        for (var word = 0; word < set.Count; word++)
        {
            TensorPrimitives.Multiply(_projections.Row(word), factors, _damped.Row(word));
        }

        Products.Multiply(_damped, _wide.TransposeFrom(_projections), _square);
        TensorPrimitives.MultiplyAdd(set.Gram.Cells, resolvent.Remainder, _square.Cells, _square.Cells);
        return _square;
    }

    // The sum over eigenvectors r and tasks k of p_jr p_lr c_jk c_lk (1 / (s_k + e_r) - remainder / s_k), as Gram matrices.
    private void AddEigenvectorTerms()
    {
        int stride = Loadings.Stride, rank = _projections.Columns, perBlock = Math.Max(1, ExactBlockLength / stride);
        ReadOnlySpan<double> scales = resolvent.Tasks.Scale;
        var roots = _taskFactors.Reshape(1, stride).Row(0);
        for (var first = 0; first < rank; first += perBlock)
        {
            var count = Math.Min(perBlock, rank - first);
            _wide.Reshape(set.Count, count * stride);
            for (var r = first; r < first + count; r++)
            {
                var value = resolvent.Values[r];
                for (var task = 0; task < stride; task++)
                {
                    roots[task] = Math.Sqrt((resolvent.Remainder > 0 ? value / scales[task] : 1) / (scales[task] + value));
                }

                for (var word = 0; word < set.Count; word++)
                {
                    var part = _wide.Row(word).Slice((r - first) * stride, stride);
                    TensorPrimitives.Multiply(Loadings.PaddedRow(word), roots, part);
                    TensorPrimitives.Multiply(part, _projections[word, r], part);
                }
            }

            TensorPrimitives.MultiplyAdd(
                Products.Gram(_wide, _square).Cells, resolvent.Remainder > 0 ? -1 : 1, Hessian.Cells, Hessian.Cells);
        }
    }

    // The Hessian's s block is diagonal, so its Schur complement is one Gram matrix. A task at the floor has no free s.
    private void EliminateScales(double floor)
    {
        var tasks = resolvent.Tasks;
        var factors = _taskFactors.Reshape(1, Loadings.Stride).Row(0);
        TensorPrimitives.Multiply<double>(tasks.InverseScale, tasks.InverseScale, factors);
        resolvent.AddRemainder(Products.Multiply(_projections, resolvent.Second, _wide), set.Correlations, factors);
        TensorPrimitives.ReciprocalSqrt(tasks.Curvature, factors);
        ReadOnlySpan<double> scales = tasks.Scale;
        for (var task = 0; task < factors.Length; task++)
        {
            factors[task] = scales[task] > floor && double.IsFinite(factors[task]) ? factors[task] : 0;
        }

        for (var word = 0; word < set.Count; word++)
        {
            var row = _wide.PaddedRow(word);
            TensorPrimitives.Multiply(row, Loadings.PaddedRow(word), row);
            TensorPrimitives.Multiply(row, factors, row);
        }

        TensorPrimitives.Subtract(Hessian.Cells, Products.Gram(_wide, _square).Cells, Hessian.Cells);
    }
}
