using System.Numerics.Tensors;

namespace NeuroBasis.Numerics;

/// <summary>
/// A matrix split into training and held-out rows, with its columns centred, and perhaps scaled, by the training rows alone.
/// A column that is constant in training becomes zero.
/// </summary>
internal sealed class CentredRows
{
    // Centring a constant column leaves rounding error of about 1e-16 of its value.
    private const double ConstantWithin = 1e-13;

    private readonly Dense _moments = new();

    public Dense Training { get; } = new();

    public Dense HeldOut { get; } = new();

    public ReadOnlySpan<double> Means => _moments.Row(0);

    public CentredRows Load(Dense source, int[] training, int[] heldOut, bool standardize)
    {
        _moments.Reshape(2, source.Columns).Clear();
        Span<double> means = _moments.Row(0), factors = _moments.Row(1);
        foreach (var row in training)
        {
            TensorPrimitives.Add(source.Row(row), means, means);
        }

        TensorPrimitives.Divide(means, training.Length, means);
        Centre(source, training, Training);
        Centre(source, heldOut, HeldOut);
        for (var row = 0; row < Training.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(Training.Row(row), Training.Row(row), factors, factors);
        }

        TensorPrimitives.Divide(factors, Training.Rows, factors);
        TensorPrimitives.Sqrt(factors, factors);
        for (var column = 0; column < factors.Length; column++)
        {
            factors[column] = factors[column] <= ConstantWithin * Math.Abs(means[column])
                ? 0
                : standardize ? 1 / factors[column] : 1;
        }

        if (factors.ContainsAnyExcept(1))
        {
            Scale(Training, factors);
            Scale(HeldOut, factors);
        }

        return this;
    }

    private void Centre(Dense source, int[] rows, Dense target)
    {
        target.Reshape(rows.Length, source.Columns);
        for (var row = 0; row < rows.Length; row++)
        {
            TensorPrimitives.Subtract(source.Row(rows[row]), Means, target.Row(row));
        }
    }

    private static void Scale(Dense target, ReadOnlySpan<double> factors)
    {
        for (var row = 0; row < target.Rows; row++)
        {
            TensorPrimitives.Multiply(target.Row(row), factors, target.Row(row));
        }
    }
}
