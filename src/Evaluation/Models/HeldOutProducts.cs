using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>The inner products of a fold's held-out images and their predictions.</summary>
/// <param name="Observed">Each observed image's squared length.</param>
/// <param name="Predicted">Each prediction's squared length.</param>
/// <param name="Crossed">The inner product of prediction i with observed image j.</param>
internal sealed record HeldOutProducts(double[] Observed, double[] Predicted, double[][] Crossed)
{
    /// <summary>From a predicted row per held-out stimulus, and the images of all stimuli.</summary>
    public static HeldOutProducts OfImages(Dense predicted, Dense images, int[] heldOut) => Of(
        heldOut.Length,
        row => Dot(images, heldOut[row], images, heldOut[row]),
        row => Dot(predicted, row, predicted, row),
        (row, seen) => Dot(predicted, row, images, heldOut[seen]));

    /// <summary>From predictions as weights on all stimuli's images, and those images' inner products.</summary>
    public static HeldOutProducts OfMixtures(Dense mixtures, Dense gram, int[] heldOut, Dense scratch)
    {
        var inner = Products.Multiply(mixtures, gram, scratch);
        return Of(
            heldOut.Length,
            row => gram[heldOut[row], heldOut[row]],
            row => Dot(inner, row, mixtures, row),
            (row, seen) => inner[row, heldOut[seen]]);
    }

    public static HeldOutProducts Of(
        int count, Func<int, double> observed, Func<int, double> predicted, Func<int, int, double> crossed)
    {
        var products = new HeldOutProducts(new double[count], new double[count], new double[count][]);
        for (var row = 0; row < count; row++)
        {
            products.Observed[row] = observed(row);
            products.Predicted[row] = predicted(row);
            products.Crossed[row] = new double[count];
            for (var seen = 0; seen < count; seen++)
            {
                products.Crossed[row][seen] = crossed(row, seen);
            }
        }

        return products;
    }

    /// <summary>A cosine with a zero vector is 0.</summary>
    public static double Cosine(double inner, double square, double otherSquare) =>
        square > 0 && otherSquare > 0 ? inner / (Math.Sqrt(square) * Math.Sqrt(otherSquare)) : 0;

    public static double Dot(Dense left, int leftRow, Dense right, int rightRow) =>
        TensorPrimitives.Dot<double>(left.PaddedRow(leftRow), right.PaddedRow(rightRow));

    /// <summary>cos(a, a^) - cos(a, b^) + cos(b, b^) - cos(b, a^), grouped so that equal predictions tie exactly.</summary>
    public double Margin(Pair pair) =>
        Cosine(pair.A, pair.A) - Cosine(pair.A, pair.B) + (Cosine(pair.B, pair.B) - Cosine(pair.B, pair.A));

    /// <summary>The squared distance between a held-out image and its prediction. Rounding cannot make it negative.</summary>
    public double SquaredError(int row) => Math.Max(0, Observed[row] - (2 * Crossed[row][row]) + Predicted[row]);

    private double Cosine(int seen, int guess) => Cosine(Crossed[guess][seen], Observed[seen], Predicted[guess]);
}
