using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Models;

/// <summary>A fitted model that owns its numbers, and so outlives the fold and the images that it came from.</summary>
/// <param name="Words">Columns of the fold's feature table.</param>
/// <param name="Means">Per word, what is subtracted from its feature.</param>
/// <param name="Factors">Per word, what its centred feature is multiplied by.</param>
/// <param name="Coefficients">Words by the fold's voxels.</param>
/// <param name="MeanImage">The mean of the training images.</param>
internal sealed record LinearModel(int[] Words, double[] Means, double[] Factors, Dense Coefficients, double[] MeanImage)
{
    /// <summary>Takes the scaling of some words from the columns that were prepared for the fit.</summary>
    public static LinearModel Of(int[] words, CentredRows columns, int[] places, Dense coefficients, double[] meanImage) => new(
        words,
        Array.ConvertAll(places, place => columns.Means[place]),
        Array.ConvertAll(places, place => columns.Factors[place]),
        coefficients.Copy(),
        meanImage);

    /// <summary>An image for each row of a table that has the columns of the one that was fitted.</summary>
    public Dense Predict(Dense features)
    {
        var columns = new Dense().SetColumns(features, Words);
        for (var row = 0; row < columns.Rows; row++)
        {
            TensorPrimitives.Subtract(columns.Row(row), Means, columns.Row(row));
            TensorPrimitives.Multiply(columns.Row(row), Factors, columns.Row(row));
        }

        return Products.Multiply(columns, Coefficients, new Dense()).AddToRows(MeanImage);
    }
}
