using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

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
            var (count, sum) = Above(row, level);
            if (count == 0 || count >= clipped)
            {
                break;
            }

            (level, clipped) = ((sum - threshold) / count, count);
        }

        TensorPrimitives.Min(row, level, result);
        TensorPrimitives.Max(result, -level, result);
    }

    private static (int Count, double Sum) Above(ReadOnlySpan<double> row, double level)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        Vector<double> levels = new(level), sums = default;
        Vector<long> counts = default;
        foreach (var vector in vectors)
        {
            // A lane that passes has all bits set, which is -1.
            var magnitudes = Vector.Abs(vector);
            var isAbove = Vector.GreaterThan(magnitudes, levels);
            counts -= isAbove;
            sums += magnitudes & Vector.AsVectorDouble(isAbove);
        }

        var (count, sum) = ((int)Vector.Sum(counts), Vector.Sum(sums));
        foreach (var value in row[(vectors.Length * Vector<double>.Count)..])
        {
            (count, sum) = Math.Abs(value) > level ? (count + 1, sum + Math.Abs(value)) : (count, sum);
        }

        return (count, sum);
    }
}
