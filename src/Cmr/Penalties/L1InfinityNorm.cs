using System.Numerics.Tensors;

namespace NeuroBasis.Cmr.Penalties;

internal sealed class L1InfinityNorm : RowNorm
{
    public override double Length(ReadOnlySpan<double> row) => Math.Abs(TensorPrimitives.MaxMagnitude(row));

    public override double DualLength(ReadOnlySpan<double> row) => TensorPrimitives.SumOfMagnitudes(row);

    // Clips the row at the level that cuts off exactly the threshold (Michelot's iteration, which needs no sorting).
    protected override void ShrinkRow(ReadOnlySpan<double> row, double dualLength, double threshold, Span<double> result)
    {
        var level = (dualLength - threshold) / row.Length;
        for (var clipped = row.Length; ;)
        {
            var (count, sum) = (0, 0.0);
            foreach (var value in row)
            {
                var above = Math.Abs(value) > level;
                count += above ? 1 : 0;
                sum += above ? Math.Abs(value) : 0;
            }

            if (count == 0 || count >= clipped)
            {
                break;
            }

            (level, clipped) = ((sum - threshold) / count, count);
        }

        TensorPrimitives.Min(row, level, result);
        TensorPrimitives.Max(result, -level, result);
    }
}
