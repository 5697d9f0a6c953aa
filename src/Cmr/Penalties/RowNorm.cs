using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Penalties;

/// <summary>A sum of one norm over the rows. A new sparse penalty needs only the abstract members.</summary>
internal abstract class RowNorm : INorm
{
    public abstract double Length(ReadOnlySpan<double> row);

    public abstract double DualLength(ReadOnlySpan<double> row);

    public double Value(Dense coefficients) => Enumerable.Range(0, coefficients.Rows).Sum(row => Length(coefficients.Row(row)));

    public double DualValue(Dense gradient) =>
        Enumerable.Range(0, gradient.Rows).Select(row => DualLength(gradient.Row(row))).DefaultIfEmpty().Max();

    public int Size(Dense coefficients) => coefficients.RowsInUse().Length;

    public virtual double ShrinkCost(int rows, int columns) => 50.0 * rows * columns;

    public void Shrink(Dense point, double threshold, Dense result) => Shrink(point, threshold, [], result);

    /// <summary>Shrinks row j by threshold * weights[j], or all alike without weights.</summary>
    public void Shrink(Dense point, double threshold, ReadOnlySpan<double> weights, Dense result)
    {
        result.Reshape(point.Rows, point.Columns);
        for (var row = 0; row < point.Rows; row++)
        {
            double own = weights.IsEmpty ? threshold : threshold * weights[row], dualLength = DualLength(point.Row(row));
            if (dualLength > own)
            {
                ShrinkRow(point.Row(row), dualLength, own, result.Row(row));
            }
            else
            {
                result.Row(row).Clear();
            }
        }
    }

    /// <summary>The proximal step for a row that survives it: its dual length is above the threshold.</summary>
    protected abstract void ShrinkRow(ReadOnlySpan<double> row, double dualLength, double threshold, Span<double> result);
}
