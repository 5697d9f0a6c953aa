using System.Numerics.Tensors;

namespace NeuroBasis.Data.Brains.Averaging;

/// <summary>Each voxel's least and greatest value. One NaN makes both NaN.</summary>
internal sealed class VoxelRange(int count)
{
    private readonly double[] _least = [.. Enumerable.Repeat(double.PositiveInfinity, count)];
    private readonly double[] _greatest = [.. Enumerable.Repeat(double.NegativeInfinity, count)];

    public void Add(int start, ReadOnlySpan<double> values)
    {
        TensorPrimitives.Min(_least.AsSpan(start, values.Length), values, _least.AsSpan(start));
        TensorPrimitives.Max(_greatest.AsSpan(start, values.Length), values, _greatest.AsSpan(start));
    }

    // Single presentations are kept as floats, so they have to be finite as floats.
    public bool IsFinite(int voxel) => float.IsFinite((float)_least[voxel]) && float.IsFinite((float)_greatest[voxel]);

    public double Magnitude(int voxel) => Math.Max(Math.Abs(_least[voxel]), Math.Abs(_greatest[voxel]));

    public bool IsUsable(int voxel) => IsFinite(voxel) && _least[voxel] < _greatest[voxel];
}
