using System.Numerics.Tensors;

namespace NeuroBasis.Cmr.Penalties;

internal class L1PNorm(double p) : RowNorm
{
    private const int MostSteps = 100;

    public override double Length(ReadOnlySpan<double> row) => Norm(row, p);

    public override double DualLength(ReadOnlySpan<double> row) => Norm(row, p / (p - 1));

    public override double ShrinkCost(int rows, int columns) => 20_000.0 * rows * columns;

    // The result is N w, where N w_i + threshold w_i^(p-1) = |row_i| and ||w||_p = 1. Newton's method finds N from
    // 1 / ||w(N)||_p, which is linear for p = 2, within a bracket.
    protected override void ShrinkRow(ReadOnlySpan<double> row, double dualLength, double threshold, Span<double> result)
    {
        double low = 0, high = Length(row), length = high * (1 - (threshold / dualLength));
        result.Fill(double.PositiveInfinity);
        for (var step = 0; step < MostSteps; step++)
        {
            var (sum, slope) = Coordinates(row, length, threshold, result);
            var excess = Power(sum, 1 / p) - 1;
            (low, high) = excess > 0 ? (length, high) : (low, length);
            if (Math.Abs(sum - 1) < 2e-15 * p || high - low <= 4e-16 * high)
            {
                break;
            }

            var next = length + (excess * sum / slope);
            length = next > low && next < high ? next : (low + high) / 2;
        }

        for (var i = 0; i < row.Length; i++)
        {
            result[i] = Math.CopySign(length * result[i], row[i]);
        }
    }

    /// <summary>Replaces the result's guesses by w, and returns sum w^p with its derivative in N over -p.</summary>
    protected virtual (double Sum, double Slope) Coordinates(
        ReadOnlySpan<double> row, double length, double threshold, Span<double> result)
    {
        double sum = 0, slope = 0;
        for (var i = 0; i < row.Length; i++)
        {
            var (w, power) = Coordinate(Math.Abs(row[i]), length, threshold, result[i]);
            result[i] = w;
            sum += power * w * w;
            slope += power * w * w / (length + (threshold * (p - 1) * power));
        }

        return (sum, slope);
    }

    // Nearly all the time goes into powers, and a small whole p needs few general ones.
    private static double Power(double value, double exponent) => exponent switch
    {
        2 => value * value,
        3 => value * value * value,
        4 => value * value * value * value,
        _ => Math.Pow(value, exponent),
    };

    // Relative to the largest entry, so that no power overflows.
    private static double Norm(ReadOnlySpan<double> row, double exponent)
    {
        double largest = Math.Abs(TensorPrimitives.MaxMagnitude(row)), sum = 0;
        for (var i = 0; i < row.Length && largest > 0; i++)
        {
            sum += Power(Math.Abs(row[i]) / largest, exponent);
        }

        return largest * Power(sum, 1 / exponent);
    }

    // Solves length w + threshold w^(p-1) = target, and also returns w^(p-2). The left side is convex, so Newton's method
    // descends to the root from any upper bound.
    private (double W, double Power) Coordinate(double target, double length, double threshold, double guess)
    {
        var ceiling = Math.Min(target / length, Power(target / threshold, 1 / (p - 1)));
        double w = Math.Min(guess, ceiling), power = 0;
        for (var step = 0; step < MostSteps && w > 0; step++)
        {
            power = Power(w, p - 2);
            var change = ((w * (length + (threshold * power))) - target) / (length + (threshold * (p - 1) * power));
            var relative = change / w;
            w = Math.Min(w - change, ceiling);
            if (Math.Abs(relative) * p < 1e-8)
            {
                return (w, power * (1 - ((p - 2) * relative)));
            }
        }

        return (w, power);
    }
}
