using System.Numerics.Tensors;

namespace NeuroBasis.Cmr.Penalties;

internal sealed class L12Norm : RowNorm
{
    public override double Length(ReadOnlySpan<double> row) => TensorPrimitives.Norm(row);

    public override double DualLength(ReadOnlySpan<double> row) => TensorPrimitives.Norm(row);

    protected override void ShrinkRow(ReadOnlySpan<double> row, double dualLength, double threshold, Span<double> result) =>
        TensorPrimitives.Multiply(row, 1 - (threshold / dualLength), result);
}
