using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>One predicted image's squared length, and its inner products with the two observed images.</summary>
internal readonly record struct Prediction(double Square, double WithA, double WithB);

/// <summary>All that the score needs to know of a fold's two observed and two predicted images.</summary>
internal readonly record struct CombinedCosine(double SquareA, double SquareB, Prediction OfA, Prediction OfB)
{
    /// <summary>cos(a, a^) - cos(a, b^) + cos(b, b^) - cos(b, a^), grouped so that equal predictions tie exactly.</summary>
    public double Margin =>
        Cosine(OfA.WithA, SquareA, OfA.Square) - Cosine(OfB.WithA, SquareA, OfB.Square)
        + (Cosine(OfB.WithB, SquareB, OfB.Square) - Cosine(OfA.WithB, SquareB, OfA.Square));

    /// <summary>From the images of all stimuli, and one predicted row for each of the held-out pair.</summary>
    public static CombinedCosine Of(Dense images, Split split, Dense predicted)
    {
        int a = split.HeldOut[0], b = split.HeldOut[1];
        return new(Dot(images, a, images, a), Dot(images, b, images, b), Row(0), Row(1));

        Prediction Row(int row) =>
            new(Dot(predicted, row, predicted, row), Dot(predicted, row, images, a), Dot(predicted, row, images, b));
    }

    public static double Cosine(double inner, double square, double otherSquare) =>
        square > 0 && otherSquare > 0 ? inner / (Math.Sqrt(square) * Math.Sqrt(otherSquare)) : 0;

    private static double Dot(Dense left, int leftRow, Dense right, int rightRow) =>
        TensorPrimitives.Dot<double>(left.PaddedRow(leftRow), right.PaddedRow(rightRow));
}
