using System.Numerics.Tensors;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>The gradient and Hessian of F in the working set's weights: dF/dg_j = (lambda^2 - score_j) / 2.</summary>
internal sealed class Derivatives(WorkingSet set, Resolvent resolvent)
{
    /// <summary>Below this breach, correcting the last Hessian does as well as a fresh one.</summary>
    public const double CorrectionServesBelow = 1e-2;

    // On the way to an exact fit s takes up all of a word's curvature, and F is linear. This share is kept, to have a step.
    private const double LeastCurvature = 1e-6;

    private const int ExactLength = 2048;

    private readonly Dense _projections = new();
    private readonly Dense _scores = new();
    private readonly Dense _taskFactors = new();
    private readonly Dense _wide = new();
    private readonly Dense _damped = new();
    private readonly Dense _square = new();
    private readonly Dense _lastPoint = new();
    private readonly Dense _spareCorrelations = new();
    private readonly Dense _spareGram = new();
    private readonly Dense _blockHessian = new();
    private readonly Dense _blockScores = new();
    private Dense _restCorrelations = new();
    private (long Basis, long Set) _projected;
    private TaskBlock? _loaded;

    private KernelBasis Basis => resolvent.Basis;

    /// <summary>C = X_W' U, for the loaded block.</summary>
    private Dense Loadings { get; } = new();

    /// <summary>||x_j' U||^2</summary>
    public ReadOnlySpan<double> Scores => _scores.Row(0);

    public Dense Hessian { get; } = new();

    public void UpdateScores()
    {
        _scores.Reshape(1, set.Count).Clear();
        foreach (var block in set.Tasks.All)
        {
            Load(block);
            _scores.Add(1, _blockScores);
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
    /// Works out the scores, and H_jl = sum_k c_jk c_lk x_j' (s_k I + K)^-1 x_l less the part that s takes up. Unless exact, a
    /// block's typical s stands in for s_k within the inverse, which saves a factor of K's rank and is still exact where all
    /// s_k are equal.
    /// </summary>
    public void UpdateWithHessian(bool exact)
    {
        _scores.Reshape(1, set.Count).Clear();
        Hessian.Reshape(set.Count, set.Count).Clear();
        foreach (var block in set.Tasks.All)
        {
            Load(block);
            _scores.Add(1, _blockScores);
            Hessian.Add(1, HessianOf(block.Rows, exact));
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

    // Works out a block's loadings and its share of the scores, unless they are at hand.
    private void Load(TaskBlock block)
    {
        resolvent.Load(block);
        if (_projected != (Basis.Revision, set.Revision))
        {
            Products.MultiplyTranspose(set.Columns, Basis.Vectors, _projections);
            _projected = (Basis.Revision, set.Revision);
        }
        else if (block == _loaded)
        {
            return;
        }

        _restCorrelations = Basis.RestCorrelations(block, _spareCorrelations);
        Products.Multiply(_projections, resolvent.First, Loadings, new(_restCorrelations, block.Rows.InverseScale));
        _blockScores.Reshape(1, set.Count);
        for (var word = 0; word < set.Count; word++)
        {
            _blockScores[0, word] = TensorPrimitives.SumOfSquares<double>(Loadings.PaddedRow(word));
        }

        _loaded = block;
    }

    private Dense HessianOf(TaskRows tasks, bool exact)
    {
        Products.WeightedGram(Loadings, tasks.InverseScale, _blockHessian);
        var restGram = Basis.RestGram(_projections, _spareGram);
        var damping = exact ? restGram : DampedGram(TypicalScale(), restGram);
        TensorPrimitives.Multiply(_blockHessian.Cells, damping.Cells, _blockHessian.Cells);
        if (exact)
        {
            AddEigenvectorTerms(tasks.Scale);
        }

        if (set.Tasks.Calibrates)
        {
            EliminateScales(tasks);
        }

        return _blockHessian;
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
            weighted += _blockScores[0, word];
            total += _blockHessian[word, word];
        }

        return total > 0 ? weighted / total : 1;
    }

    // s X_W' (s I + K)^-1 X_W
    private Dense DampedGram(double scale, Dense restGram)
    {
        var factors = _taskFactors.Reshape(1, _projections.Columns).Row(0);
        for (var r = 0; r < factors.Length; r++)
        {
            factors[r] = (scale / (scale + Basis.Values[r])) - Basis.Overlap;
        }

        return Products.Multiply(
            _damped.SetScaledColumns(_projections, factors), _wide.TransposeFrom(_projections), _square, new(restGram));
    }

    // The sum over eigenvectors r and tasks k of p_jr p_lr c_jk c_lk (1 / (s_k + e_r) - overlap / s_k), as Gram matrices.
    private void AddEigenvectorTerms(ReadOnlySpan<double> scales)
    {
        int stride = Loadings.Stride, rank = _projections.Columns, atOnce = Math.Max(1, ExactLength / stride);
        var roots = _taskFactors.Reshape(1, stride).Row(0);
        for (var first = 0; first < rank; first += atOnce)
        {
            var count = Math.Min(atOnce, rank - first);
            _wide.Reshape(set.Count, count * stride);
            for (var r = first; r < first + count; r++)
            {
                var value = Basis.Values[r];
                for (var task = 0; task < stride; task++)
                {
                    roots[task] = Math.Sqrt((Basis.IsCareful ? 1 : value / scales[task]) / (scales[task] + value));
                }

                for (var word = 0; word < set.Count; word++)
                {
                    var part = _wide.Row(word).Slice((r - first) * stride, stride);
                    TensorPrimitives.Multiply(Loadings.PaddedRow(word), roots, part);
                    TensorPrimitives.Multiply(part, _projections[word, r], part);
                }
            }

            _blockHessian.Add(Basis.IsCareful ? 1 : -1, Products.Gram(_wide, _square));
        }
    }

    // The Hessian's s block is diagonal, so its Schur complement is one Gram matrix. A task at the floor has no free s.
    private void EliminateScales(TaskRows tasks)
    {
        var factors = _taskFactors.Reshape(1, Loadings.Stride).Row(0);
        TensorPrimitives.Multiply<double>(tasks.InverseScale, tasks.InverseScale, factors);
        Products.Multiply(_projections, resolvent.Second, _wide, new(_restCorrelations, factors));
        TensorPrimitives.Multiply(_wide.Cells, Loadings.Cells, _wide.Cells);
        TensorPrimitives.Reciprocal(tasks.Curvature, factors);
        ReadOnlySpan<double> scales = tasks.Scale, floors = tasks.Floor;
        for (var task = 0; task < factors.Length; task++)
        {
            factors[task] = scales[task] > floors[task] && double.IsFinite(factors[task]) ? factors[task] : 0;
        }

        Products.WeightedGram(_wide, factors, _square);
        for (var word = 0; word < set.Count; word++)
        {
            _square[word, word] = Math.Min(_square[word, word], (1 - LeastCurvature) * _blockHessian[word, word]);
        }

        _blockHessian.Add(-1, _square);
    }
}
