using System.Numerics.Tensors;
using NeuroBasis.Cmr.Kernels;

namespace NeuroBasis.Evaluation.Folds;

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

    public CentredRows Load(Dense source, Split split, bool standardize)
    {
        _moments.Reshape(2, source.Columns).Clear();
        Span<double> means = _moments.Row(0), factors = _moments.Row(1);
        foreach (var stimulus in split.Training)
        {
            TensorPrimitives.Add(source.Row(stimulus), means, means);
        }

        TensorPrimitives.Divide(means, split.Training.Length, means);
        Centre(source, split.Training, Training);
        Centre(source, split.HeldOut, HeldOut);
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

    private void Centre(Dense source, int[] stimuli, Dense target)
    {
        target.Reshape(stimuli.Length, source.Columns);
        for (var row = 0; row < stimuli.Length; row++)
        {
            TensorPrimitives.Subtract(source.Row(stimuli[row]), Means, target.Row(row));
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
