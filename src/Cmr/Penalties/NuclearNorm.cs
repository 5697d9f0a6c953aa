using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Penalties;

internal sealed class NuclearNorm : INorm
{
    private const double RankTolerance = 1e-11;

    private readonly ThinSvd _svd = new();

    public double Value(Dense coefficients) => _svd.Sum(coefficients);

    public double DualValue(Dense gradient) => _svd.Largest(gradient);

    public int Size(Dense coefficients) => _svd.Decompose(coefficients, RankTolerance * coefficients.Norm()).Rank;

    public double ShrinkCost(int rows, int columns) => Math.Pow(Math.Min(rows, columns), 2) * 20 * Math.Max(rows, columns);

    public void Shrink(Dense point, double threshold, Dense result)
    {
        _svd.Decompose(point, threshold);
        for (var i = 0; i < _svd.Rank; i++)
        {
            TensorPrimitives.Multiply(_svd.Left.Row(i), _svd.Values[i] - threshold, _svd.Left.Row(i));
        }

        Products.TransposeMultiply(_svd.Left, _svd.Right, result);
    }
}
