using System.Numerics;
using System.Numerics.Tensors;

namespace NeuroBasis.Cmr.Penalties;

/// <summary>The usual p, for which square roots take the place of every power and of the coordinates' iteration.</summary>
internal sealed class L13Norm() : L1PNorm(3)
{
    private double[] _targets = [], _roots = [];

    public override double DualLength(ReadOnlySpan<double> row)
    {
        var count = Load(row);
        TensorPrimitives.Sqrt(_targets.AsSpan(0, count), _roots);
        return Math.Pow(Math.Cbrt(TensorPrimitives.Dot<double>(_targets.AsSpan(0, count), _roots.AsSpan(0, count))), 2);
    }

    public override double ShrinkCost(int rows, int columns) => 400.0 * rows * columns;

    // length w + threshold w^2 = target, in the form of the root that cancels nothing.
    protected override (double Sum, double Slope) Coordinates(
        ReadOnlySpan<double> row, double length, double threshold, Span<double> result)
    {
        Vector<double> lengths = new(length), squares = new((length * length) + 1e-300), sum = default, slope = default;
        for (int at = 0, count = Load(row); at < count; at += Vector<double>.Count)
        {
            var target = new Vector<double>(_targets, at);
            var root = Vector.SquareRoot(squares + (4 * threshold * target));
            var both = Vector<double>.One / ((lengths + root) * root);
            var w = 2 * target * root * both;
            w.CopyTo(_roots, at);
            sum += w * w * w;
            slope += w * w * w * (lengths + root) * both;
        }

        _roots.AsSpan(0, row.Length).CopyTo(result);
        return (Vector.Sum(sum), Vector.Sum(slope));
    }

    // Copies the row's magnitudes, padded with zeros to whole vectors, and returns their number.
    private int Load(ReadOnlySpan<double> row)
    {
        var count = (row.Length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        if (_targets.Length < count)
        {
            (_targets, _roots) = (new double[count], new double[count]);
        }

        TensorPrimitives.Abs(row, _targets);
        _targets.AsSpan(row.Length..count).Clear();
        return count;
    }
}
