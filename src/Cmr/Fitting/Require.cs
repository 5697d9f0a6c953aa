using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Checks of the public API's arguments.</summary>
internal static class Require
{
    /// <summary>Beyond this magnitude, products of sums of squares could overflow.</summary>
    public const double LargestValue = 1e60;

    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentOutOfRangeException(name, value, $"{name} must be a positive number.");
        }
    }

    public static void Finite(Matrix<double> matrix, [CallerArgumentExpression(nameof(matrix))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        foreach (var (row, column, value) in matrix.EnumerateIndexed(Zeros.AllowSkip))
        {
            if (!(Math.Abs(value) <= LargestValue))
            {
                FormattableString text = $"{name}[{row}, {column}] is {value}. It must be a number within ±{LargestValue}.";
                throw new ArgumentException(FormattableString.Invariant(text), name);
            }
        }
    }

    public static void Count(int actual, int expected, string what, string name)
    {
        if (actual != expected)
        {
            throw new ArgumentException(FormattableString.Invariant($"{name} has {actual} {what}, but needs {expected}."), name);
        }
    }
}
