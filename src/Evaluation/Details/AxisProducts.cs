using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>
/// All that the semantic axes need from one participant's fit in one fold, with no voxel in it. The fitted training images are
/// X B, for features X and coefficients B. With S the root of X'X, the few rows of Z = S B have the same singular values and
/// maps. Everyone shares X, so summing these products over participants is the same as joining their voxels.
/// </summary>
/// <param name="Words">The basis, as columns of the feature table.</param>
/// <param name="Root">S, row by row. Empty except in the fit on all stimuli.</param>
/// <param name="Fitted">Z Z'.</param>
/// <param name="Predicted">A row p Z' for each scored stimulus's predicted image p, less the training mean.</param>
/// <param name="Observed">The same for its observed image.</param>
internal sealed record AxisProducts(int[] Words, float[] Root, float[] Fitted, float[] Predicted, float[] Observed)
{
    /// <summary>Images are divided by the norm of the centred training images, so all participants count alike.</summary>
    /// <param name="model">The participant's fit.</param>
    /// <param name="gram">The inner products of the participant's images in that fold.</param>
    /// <param name="fold">The fold of the fit.</param>
    /// <param name="scored">Held-out stimuli, or all stimuli for the fit on all of them.</param>
    public static AxisProducts Of(RidgeModel model, Dense gram, Fold fold, int[] scored)
    {
        if (model.Words.Length == 0)
        {
            return new AxisProducts([], [], [], [], []);
        }

        var (features, toCoefficients) = model.Solve(scored);
        var root = RootOf(Products.TransposeMultiply(features.Training, features.Training, new Dense()));
        var toRows = Products.Multiply(root, toCoefficients, new Dense());
        var training = gram.CentredOn(fold.Training, fold.Training, new Dense(), new Dense());
        var balance = training.Trace() is > 0 and var square ? 1 / square : 0;

        var imagesWithRows = Products.MultiplyTranspose(training, toRows, new Dense()).Scale(balance);
        var coefficientsWithRows = Products.Multiply(toCoefficients, imagesWithRows, new Dense());
        var scoredWithTraining = gram.CentredOn(fold.Training, scored, new Dense(), new Dense());
        return new AxisProducts(
            model.Words,
            Root: fold.HeldOut.Length == 0 ? RowByRow(root) : [],
            Fitted: RowByRow(Products.Multiply(toRows, imagesWithRows, new Dense())),
            Predicted: RowByRow(Products.Multiply(features.HeldOut, coefficientsWithRows, new Dense())),
            Observed: RowByRow(Products.MultiplyTranspose(scoredWithTraining, toRows, new Dense()).Scale(balance)));
    }

    // The symmetric root is the only one that does not depend on the signs of the eigenvectors.
    private static Dense RootOf(Dense symmetric)
    {
        var eigen = new SymmetricEigen().Decompose(symmetric);
        var scaled = eigen.Vectors.Copy().ScaleRows(row => Math.Sqrt(Math.Max(0, eigen.Values[row])));
        return Products.TransposeMultiply(eigen.Vectors, scaled, new Dense());
    }

    private static float[] RowByRow(Dense matrix) =>
        [.. Enumerable.Range(0, matrix.Rows * matrix.Columns).Select(cell =>
            (float)matrix[cell / matrix.Columns, cell % matrix.Columns])];
}
