using System.Numerics;
using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// The whole table's fit at one penalty, without the stimuli S = {a, b} but with its columns scaled as they were. With
/// C = A_.S A_SS^-1, the inverse is then A - C A_S. Its diagonal is written a_i.
/// </summary>
internal sealed class DroppedPair
{
    private readonly Dense _byStimulus = new();
    private readonly Dense _byColumn = new();
    private Dense _inverse = new();
    private int _a, _b;

    /// <summary>1 / a_i, and zero for a and b.</summary>
    public Span<Vector<double>> Reciprocals => _byStimulus.Vectors(2);

    /// <summary>The first column of C.</summary>
    public Span<Vector<double>> TowardA => _byStimulus.Vectors(0);

    public Span<Vector<double>> TowardB => _byStimulus.Vectors(1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(WholeTableRidge.Symmetric inverse, int a, int b)
    {
        (_inverse, _a, _b) = (inverse.Cells, a, b);
        DivideByPair(_inverse, _byStimulus.Reshape(3, _inverse.Rows));
        Span<double> reciprocals = _byStimulus.Row(2), rowA = _inverse.Row(a), rowB = _inverse.Row(b);
        for (var i = 0; i < reciprocals.Length; i++)
        {
            var left = inverse.Diagonal[0, i] - (_byStimulus[0, i] * rowA[i]) - (_byStimulus[1, i] * rowB[i]);
            reciprocals[i] = left > 0 ? 1 / left : double.NaN;
        }

        reciprocals[a] = reciprocals[b] = 0;
    }

    /// <summary>M's or N's diagonal without the pair: C times rows a and b goes from its rows, and so for columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(WholeTableRidge.Symmetric matrix, Span<Vector<double>> result)
    {
        Span<Vector<double>> rowA = matrix.Cells.Vectors(_a), rowB = matrix.Cells.Vectors(_b);
        Span<Vector<double>> diagonal = matrix.Diagonal.Vectors(0), towardA = TowardA, towardB = TowardB;
        double aa = matrix.Diagonal[0, _a], ab = matrix.Cells[_a, _b], bb = matrix.Diagonal[0, _b];
        for (var at = 0; at < result.Length; at++)
        {
            var (a, b) = (towardA[at], towardB[at]);
            result[at] = diagonal[at] + (a * ((a * aa) + (2 * ((b * ab) - rowA[at])))) + (b * ((b * bb) - (2 * rowB[at])));
        }
    }

    /// <summary>
    /// The error's first-order change as column j gains the weight theta_j:
    /// 2 sum_ij theta_j U_ij (U_ij M_ii / a_i - Q_ij) / a_i^2.
    /// Without the pair, U = A Z and Q = M Z become U - A_.S Y and Q - M_.S Y - C (Q_S - M_SS Y), where Y = A_SS^-1 U_S.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FirstOrder(Dense u, Dense q, Dense m, ReadOnlySpan<double> projectedM, ReadOnlySpan<Vector<double>> theta)
    {
        DivideByPair(u, _byColumn.Reshape(4, u.Columns));
        Span<Vector<double>> yA = _byColumn.Vectors(0), yB = _byColumn.Vectors(1);
        Span<Vector<double>> restA = _byColumn.Vectors(2), restB = _byColumn.Vectors(3), qA = q.Vectors(_a), qB = q.Vectors(_b);
        for (var at = 0; at < theta.Length; at++)
        {
            restA[at] = qA[at] - (m[_a, _a] * yA[at]) - (m[_a, _b] * yB[at]);
            restB[at] = qB[at] - (m[_a, _b] * yA[at]) - (m[_b, _b] * yB[at]);
        }

        var total = Vector<double>.Zero;
        for (var i = 0; i < u.Rows; i++)
        {
            Vector<double> inverseA = new(-_inverse[_a, i]), inverseB = new(-_inverse[_b, i]), mA = new(-m[_a, i]);
            Vector<double> mB = new(-m[_b, i]), towardA = new(-_byStimulus[0, i]), towardB = new(-_byStimulus[1, i]);
            Vector<double> ratio = new(-projectedM[i] * _byStimulus[2, i]), sum = default;
            Span<Vector<double>> rowU = u.Vectors(i), rowQ = q.Vectors(i);
            for (var at = 0; at < theta.Length; at++)
            {
                var cellU = Add(Add(rowU[at], inverseA, yA[at]), inverseB, yB[at]);
                var cellQ = Add(Add(Add(Add(rowQ[at], mA, yA[at]), mB, yB[at]), towardA, restA[at]), towardB, restB[at]);
                sum = Add(sum, theta[at] * cellU, Add(cellQ, ratio, cellU));
            }

            total += sum * (_byStimulus[2, i] * _byStimulus[2, i]);
        }

        return -2 * Vector.Sum(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Add(Vector<double> sum, Vector<double> left, Vector<double> right) =>
        Vector.MultiplyAddEstimate(left, right, sum);

    // The result's first two rows = A_SS^-1 times the matrix's rows a and b.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DivideByPair(Dense matrix, Dense result)
    {
        double aa = _inverse[_a, _a], ab = _inverse[_a, _b], bb = _inverse[_b, _b], scale = 1 / ((aa * bb) - (ab * ab));
        Span<Vector<double>> rowA = matrix.Vectors(_a), rowB = matrix.Vectors(_b);
        Span<Vector<double>> first = result.Vectors(0), second = result.Vectors(1);
        for (var at = 0; at < rowA.Length; at++)
        {
            first[at] = ((bb * rowA[at]) - (ab * rowB[at])) * scale;
            second[at] = ((aa * rowB[at]) - (ab * rowA[at])) * scale;
        }
    }
}
