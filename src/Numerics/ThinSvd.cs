using System.Numerics.Tensors;

namespace NeuroBasis.Numerics;

/// <summary>
/// A = Left' diag(Values) Right, from the eigenvectors of the smaller Gram matrix. Squaring blurs the small singular values,
/// so where those matter, Jacobi rotations restore them.
/// </summary>
internal sealed class ThinSvd
{
    // Relative to the largest singular value: where squaring starts to cost digits, and what is mere rounding.
    private const double Blurred = 1e-3;
    private const double Negligible = 1e-14;
    private const int MostSweeps = 30;

    private readonly SymmetricEigen _eigen = new();
    private readonly Dense _gram = new(), _transposed = new(), _short = new(), _long = new(), _spare = new();
    private bool _isWide;

    public double[] Values { get; private set; } = [];

    public int Rank => Values.Length;

    /// <summary>A unit row per singular value, as long as a column of A.</summary>
    public Dense Left => _isWide ? _short : _long;

    /// <summary>A unit row per singular value, as long as a row of A.</summary>
    public Dense Right => _isWide ? _long : _short;

    public double Largest(Dense matrix)
    {
        DecomposeGram(matrix);
        return LargestValue();
    }

    /// <summary>The sum of the singular values. Rounding can only raise it, so a gap that uses it stays a bound.</summary>
    public double Sum(Dense matrix)
    {
        var wide = DecomposeGram(matrix);
        Products.Multiply(_eigen.Vectors, wide, _long);
        return Enumerable.Range(0, _long.Rows).Sum(_long.RowNorm);
    }

    /// <summary>Keeps the singular values above a floor, in no particular order.</summary>
    public ThinSvd Decompose(Dense matrix, double floor)
    {
        var wide = DecomposeGram(matrix);
        var largest = LargestValue();
        var candidates = Enumerable.Range(0, wide.Rows).ToArray();
        var isSharp = floor >= Blurred * largest || candidates.All(i => _eigen.Values[i] >= Math.Pow(Blurred * largest, 2));
        _short.SetRows(_eigen.Vectors, isSharp ? [.. candidates.Where(i => _eigen.Values[i] > floor * floor)] : candidates);
        Products.Multiply(_short, wide, _long);
        if (!isSharp)
        {
            Orthogonalize(Negligible * largest);
            int[] kept = [.. candidates.Where(i => _long.RowNorm(i) > Math.Max(floor, Negligible * largest))];
            _short.SetRows(_spare.CopyFrom(_short), kept);
            _long.SetRows(_spare.CopyFrom(_long), kept);
        }

        Values = [.. Enumerable.Range(0, _long.Rows).Select(_long.RowNorm)];
        _long.ScaleRows(i => 1 / Values[i]);
        return this;
    }

    private static void Rotate(Span<double> first, Span<double> second, double cos, double sin)
    {
        for (var at = 0; at < first.Length; at++)
        {
            (first[at], second[at]) = ((cos * first[at]) - (sin * second[at]), (sin * first[at]) + (cos * second[at]));
        }
    }

    private double LargestValue() => _gram.Rows == 0 ? 0 : Math.Sqrt(Math.Max(0, TensorPrimitives.Max<double>(_eigen.Values)));

    private Dense DecomposeGram(Dense matrix)
    {
        _isWide = matrix.Rows <= matrix.Columns;
        var wide = _isWide ? matrix : _transposed.TransposeFrom(matrix);
        _eigen.Decompose(Products.Gram(wide, _gram));
        return wide;
    }

    private void Orthogonalize(double negligible)
    {
        var rotated = true;
        for (var sweep = 0; sweep < MostSweeps && rotated; sweep++)
        {
            rotated = false;
            var norms = Enumerable.Range(0, _long.Rows).Select(_long.RowNorm).ToArray();
            for (var i = 0; i < norms.Length; i++)
            {
                for (var j = 0; j < i && norms[i] > negligible; j++)
                {
                    var product = TensorPrimitives.Dot<double>(_long.PaddedRow(i), _long.PaddedRow(j));
                    if (norms[j] > negligible && Math.Abs(product) > 1e-13 * norms[i] * norms[j])
                    {
                        var angle = Math.Atan(2 * product / ((norms[j] - norms[i]) * (norms[j] + norms[i]))) / 2;
                        var (sin, cos) = Math.SinCos(angle);
                        Rotate(_long.Row(i), _long.Row(j), cos, sin);
                        Rotate(_short.Row(i), _short.Row(j), cos, sin);
                        (norms[i], norms[j], rotated) = (_long.RowNorm(i), _long.RowNorm(j), true);
                    }
                }
            }
        }
    }
}
