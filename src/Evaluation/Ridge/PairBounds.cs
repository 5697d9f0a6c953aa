using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Bounds every penalty's leave-one-out error in a fold that holds out stimuli a and b, from the whole table's fit. Dropping two
/// rows is exact and cheap. Standardising on the rest then weighs column j by 1 + theta_j, and that effect is bounded. Bounds only
/// ever rule out penalties that would have lost. docs/large-studies.md derives them, with the symbols used here.
/// </summary>
internal sealed class PairBounds
{
    // Narrowing passes over the table for each participant, so on a wider one the exact error is cheaper.
    private const int WidestToNarrow = 3;

    private readonly Dense _theta = new();
    private readonly Dense _phiSquares = new();
    private readonly Dense _lines = new();

    // A row per penalty of: the two columns of C = A_.S A_SS^-1; 1 / a_i, which is zero for a and b; and the fold's M_ii.
    private readonly Dense _towardA = new();
    private readonly Dense _towardB = new();
    private readonly Dense _reciprocals = new();
    private readonly Dense _residuals = new();
    private readonly Estimate[] _estimates = new Estimate[Penalties.Count];
    private WholeTableRidge _table = null!;
    private WholeTableRidge.ImageFit[] _images = [];
    private int _a, _b;
    private double _floor, _largestTheta;

    public bool NarrowsCheaply => _theta.Columns <= WidestToNarrow * _towardA.Columns;

    /// <summary>What the fold's participants share.</summary>
    public void Begin(WholeTableRidge table, CentredRows columns, Fold fold)
    {
        (_table, _a, _b) = (table, fold.HeldOut[0], fold.HeldOut[1]);
        MeasureRescaling(table.Columns, columns);
        Array.ForEach([_towardA, _towardB, _reciprocals, _residuals], rows => rows.Reshape(Penalties.Count, fold.Stimuli));
        for (var step = 0; step < Penalties.Count; step++)
        {
            DropPair(step);
        }
    }

    /// <summary>Bounds that take a few operations per stimulus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bound(Dense imageGram, Span<ErrorBounds> bounds)
    {
        _images = _table.FitsOf(imageGram);
        for (var step = 0; step < Penalties.Count; step++)
        {
            var (table, images) = (_table.Fits[step], _images[step]);
            Span<double> towardA = _towardA.Row(step), towardB = _towardB.Row(step), reciprocals = _reciprocals.Row(step);
            Span<double> m = _residuals.Row(step), n = _lines.Row(0)[..m.Length];
            Project(images.Residuals, step, m);
            Project(images.Slopes, step, n);

            // What rounding may have left in a cell of M, and in one of N.
            var doubtInM = table.Precision * table.Norm * table.Norm * images.Trace;
            var doubtInN = doubtInM * table.Norm * images.Trace;
            double error = 0, slopeSquare = 0, doubt = 0, heaviest = 0;
            for (var i = 0; i < m.Length; i++)
            {
                double weight = reciprocals[i] * reciprocals[i], reach = 1 + Math.Abs(towardA[i]) + Math.Abs(towardB[i]);
                error += weight * m[i];
                slopeSquare += weight * weight * (n[i] - (m[i] * m[i] * reciprocals[i]) + (doubtInN * reach * reach));
                doubt += weight * doubtInM * reach * reach;
                heaviest = weight > heaviest ? weight : heaviest;
            }

            var psi = Math.Sqrt(table.Norm * _phiSquares[0, step]) / _floor;
            var estimate = new Estimate(error, 2 * Math.Sqrt(slopeSquare) * psi, images.Norm * heaviest * psi * psi, doubt);
            bounds[step] = (_estimates[step] = estimate).Bounds;
        }
    }

    /// <summary>Much tighter bounds for the last images, from the exact first-order effect of theta.</summary>
    public ErrorBounds Narrow(int step)
    {
        var (rough, share) = (_estimates[step], Math.Min(Math.Sqrt(_phiSquares[0, step]), _largestTheta));
        var narrow = new Estimate(rough.Error + FirstOrder(step), rough.Linear * share, rough.Quadratic, rough.Doubt * (1 + share));
        return share < 1 ? narrow.Bounds : rough.Bounds;
    }

    private void MeasureRescaling(CentredRows whole, CentredRows fold)
    {
        ReadOnlySpan<double> before = whole.Factors, after = fold.Factors, means = whole.Means;
        _lines.Reshape(5, Math.Max(before.Length, whole.Training.Rows));
        var theta = _theta.Reshape(2, before.Length).Row(0);
        for (var column = 0; column < theta.Length; column++)
        {
            // A column that is constant in training has no effect at any weight, unless it is mere rounding in all rows.
            var ratio = after[column] != 0 ? after[column] / before[column] : Math.Abs(means[column]) * before[column] < 1e3 ? 1 : 0;
            theta[column] = (ratio * ratio) - 1;
        }

        _floor = 1 + Math.Min(0, TensorPrimitives.Min<double>(theta));
        _largestTheta = Math.Abs(TensorPrimitives.MaxMagnitude<double>(theta));
        TensorPrimitives.Multiply(theta, theta, _theta.Row(1));
        for (var step = 0; step < Penalties.Count; step++)
        {
            _phiSquares.Reshape(1, Penalties.Count)[0, step] = TensorPrimitives.Dot<double>(_theta.Row(1), _table.Sensitivities.Row(step));
        }
    }

    // The fold's A is the table's less C A_S.
    private void DropPair(int step)
    {
        var fit = _table.Fits[step];
        Span<double> rowA = fit.Inverse.Row(_a), rowB = fit.Inverse.Row(_b), reciprocals = _reciprocals.Row(step);
        Span<double> towardA = _towardA.Row(step), towardB = _towardB.Row(step);
        DivideByPair(fit.Inverse, rowA, rowB, towardA, towardB);
        for (var i = 0; i < reciprocals.Length; i++)
        {
            var left = fit.Diagonal[i] - (towardA[i] * rowA[i]) - (towardB[i] * rowB[i]);
            reciprocals[i] = left > 0 ? 1 / left : double.NaN;
        }

        reciprocals[_a] = reciprocals[_b] = 0;
    }

    // A_SS^-1 times two rows.
    private void DivideByPair(Dense inverse, Span<double> rowA, Span<double> rowB, Span<double> first, Span<double> second)
    {
        double aa = inverse[_a, _a], ab = inverse[_a, _b], bb = inverse[_b, _b], scale = 1 / ((aa * bb) - (ab * ab));
        TensorPrimitives.Multiply(rowA, bb * scale, first);
        TensorPrimitives.MultiplyAdd(rowB, -ab * scale, first, first);
        TensorPrimitives.Multiply(rowB, aa * scale, second);
        TensorPrimitives.MultiplyAdd(rowA, -ab * scale, second, second);
    }

    // The diagonal, once C times rows a and b is taken from the rows, and likewise from the columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(WholeTableRidge.Symmetric matrix, int step, Span<double> result)
    {
        Span<double> rowA = matrix.Cells.Row(_a), rowB = matrix.Cells.Row(_b), diagonal = matrix.Diagonal;
        Span<double> towardA = _towardA.Row(step), towardB = _towardB.Row(step);
        double aa = rowA[_a], ab = rowA[_b], bb = rowB[_b];
        for (var i = 0; i < result.Length; i++)
        {
            var (a, b) = (towardA[i], towardB[i]);
            result[i] = diagonal[i] + (a * ((a * aa) + (2 * ((b * ab) - rowA[i])))) + (b * ((b * bb) - (2 * rowB[i])));
        }
    }

    // 2 sum_ij theta_j U_ij (U_ij M_ii / a_i - Q_ij) / a_i^2, where U = A Z and Q = M Z are the fold's. With Y = A_SS^-1 U_S,
    // they are the table's U - A_.S Y and Q - M_.S Y - C (Q_S - M_SS Y).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FirstOrder(int step)
    {
        Dense inverse = _table.Fits[step].Inverse, m = _images[step].Residuals.Cells;
        Dense u = _table.Fits[step].OfColumns.Value, q = _images[step].OfColumns.Value;
        Span<double> yA = Line(1), yB = Line(2), restA = Line(3), restB = Line(4), theta = _theta.PaddedRow(0);
        DivideByPair(inverse, u.PaddedRow(_a), u.PaddedRow(_b), yA, yB);
        TensorPrimitives.MultiplyAdd(yA, -m[_a, _a], q.PaddedRow(_a), restA);
        TensorPrimitives.MultiplyAdd(yB, -m[_a, _b], restA, restA);
        TensorPrimitives.MultiplyAdd(yA, -m[_a, _b], q.PaddedRow(_b), restB);
        TensorPrimitives.MultiplyAdd(yB, -m[_b, _b], restB, restB);
        var total = 0.0;
        for (var i = 0; i < u.Rows; i++)
        {
            Vector<double> inverseA = new(inverse[_a, i]), inverseB = new(inverse[_b, i]), mA = new(m[_a, i]), mB = new(m[_b, i]);
            Vector<double> towardA = new(_towardA[step, i]), towardB = new(_towardB[step, i]), sum = default;
            var ratio = new Vector<double>(_residuals[step, i] * _reciprocals[step, i]);
            Span<double> rowU = u.PaddedRow(i), rowQ = q.PaddedRow(i);
            for (var at = 0; at < rowU.Length; at += Vector<double>.Count)
            {
                Vector<double> first = At(yA, at), second = At(yB, at);
                var cellU = At(rowU, at) - (inverseA * first) - (inverseB * second);
                var cellQ = At(rowQ, at) - (mA * first) - (mB * second) - (towardA * At(restA, at)) - (towardB * At(restB, at));
                sum += At(theta, at) * cellU * ((cellU * ratio) - cellQ);
            }

            total += Vector.Sum(sum) * _reciprocals[step, i] * _reciprocals[step, i];
        }

        return 2 * total;

        Span<double> Line(int row) => _lines.PaddedRow(row)[..u.Stride];

        static Vector<double> At(Span<double> row, int at) => Vector.LoadUnsafe(ref row[at]);
    }

    /// <summary>The error lies within Linear and Doubt of Error, or up to Quadratic more above.</summary>
    private readonly record struct Estimate(double Error, double Linear, double Quadratic, double Doubt)
    {
        public ErrorBounds Bounds => new(Error - Linear - Doubt, Error + Linear + Quadratic + Doubt);
    }
}
