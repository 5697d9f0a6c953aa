using System.Numerics.Tensors;

namespace NeuroBasis.Numerics;

/// <summary>
/// A matrix split into training and held-out rows, with its columns centred, and perhaps scaled, by the training rows alone.
/// A column that is constant in training becomes zero.
/// </summary>
internal sealed class CentredRows
{
    // A column that varies by less than this share of its mean varies by rounding alone.
    private const double ConstantWithin = 1e-13;

    // Below this share, the rounding of the mean shows in the centred values, and a second pass removes it.
    private const double DwarfedBelow = 1e-3;

    private readonly Dense _lines = new();

    public Dense Training { get; } = new();

    public Dense HeldOut { get; } = new();

    public ReadOnlySpan<double> Means => _lines.Row(0);

    /// <summary>What each centred column was multiplied by. Zero marks a constant one.</summary>
    public ReadOnlySpan<double> Factors => _lines.Row(1);

    /// <summary>To standardise is to scale to a mean square of 1. Without centring, the means count as zero.</summary>
    public CentredRows Load(Dense source, int[] training, int[] heldOut, bool standardize, bool centre = true)
    {
        _lines.Reshape(3, source.Columns).Clear();
        Span<double> means = _lines.Row(0), factors = _lines.Row(1), corrections = _lines.Row(2);
        if (centre)
        {
            Average(source, training, means);
        }

        Subtract(source, training, means, Training);
        Subtract(source, heldOut, means, HeldOut);
        var deviations = Deviations(factors);
        if (AnyIsDwarfed(deviations))
        {
            int[] all = [.. Enumerable.Range(0, training.Length)];
            Average(Training, all, corrections);
            for (var column = 0; column < means.Length; column++)
            {
                corrections[column] = IsDwarfed(deviations[column], means[column]) ? corrections[column] : 0;
            }

            Subtract(Training, all, corrections, Training);
            Subtract(HeldOut, [.. Enumerable.Range(0, heldOut.Length)], corrections, HeldOut);
            TensorPrimitives.Add(means, corrections, means);
            Deviations(deviations);
        }

        for (var column = 0; column < factors.Length; column++)
        {
            factors[column] = deviations[column] <= ConstantWithin * Math.Abs(means[column])
                ? 0
                : standardize ? 1 / deviations[column] : 1;
        }

        if (factors.ContainsAnyExcept(1))
        {
            Training.SetScaledColumns(Training, factors);
            HeldOut.SetScaledColumns(HeldOut, factors);
        }

        return this;
    }

    private static bool IsDwarfed(double deviation, double mean) => deviation > 0 && deviation < DwarfedBelow * Math.Abs(mean);

    private static void Average(Dense source, int[] rows, Span<double> zeros)
    {
        foreach (var row in rows)
        {
            TensorPrimitives.Add(source.Row(row), zeros, zeros);
        }

        TensorPrimitives.Divide(zeros, rows.Length, zeros);
    }

    private static void Subtract(Dense source, int[] rows, ReadOnlySpan<double> values, Dense target)
    {
        target.Reshape(rows.Length, source.Columns);
        for (var row = 0; row < rows.Length; row++)
        {
            TensorPrimitives.Subtract(source.Row(rows[row]), values, target.Row(row));
        }
    }

    private Span<double> Deviations(Span<double> result)
    {
        TensorPrimitives.Divide(Training.ColumnSquares(result), Training.Rows, result);
        TensorPrimitives.Sqrt(result, result);
        return result;
    }

    private bool AnyIsDwarfed(ReadOnlySpan<double> deviations)
    {
        var means = Means;
        for (var column = 0; column < means.Length; column++)
        {
            if (IsDwarfed(deviations[column], means[column]))
            {
                return true;
            }
        }

        return false;
    }
}
