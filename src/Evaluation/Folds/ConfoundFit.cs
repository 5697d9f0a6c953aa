using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// Least squares on the confounds and an intercept, over a fold's training rows. For any matrix M with a row per stimulus, the
/// residuals of all rows are (I - Q'Z) M. The rows of Z are orthonormal and span the confounds, and are zero outside the
/// training stimuli. Q has the same combinations of the confounds for all stimuli.
/// </summary>
internal sealed class ConfoundFit
{
    // What is left of a column counts as nothing if it is this small a share of the column.
    private const double Vanished = 1e-9;

    private readonly Dense _onAll;
    private readonly Dense _onTraining;
    private readonly Dense _withinTraining;
    private readonly int[] _training;

    /// <summary>A confound that the earlier ones explain on the training rows is left out of this fold.</summary>
    public ConfoundFit(ConfoundTable table, Fold fold)
    {
        var directions = new List<double[]>();
        var count = table.Columns.Count;
        _training = fold.Training;
        Extend(directions, [.. Enumerable.Repeat(1.0, fold.Stimuli)]);
        for (var column = 0; column < count; column++)
        {
            Extend(
                directions, [.. Enumerable.Range(0, fold.Stimuli).Select(stimulus => table.Cells[(stimulus * count) + column])]);
        }

        _onAll = Dense.Of(directions.Count, fold.Stimuli, (direction, stimulus) => directions[direction][stimulus]);
        _withinTraining = new Dense().SetColumns(_onAll, _training);
        _onTraining = _onAll.Copy();
        foreach (var stimulus in fold.Unseen)
        {
            for (var direction = 0; direction < directions.Count; direction++)
            {
                _onTraining[direction, stimulus] = 0;
            }
        }
    }

    /// <summary>Replaces each column of a matrix with a row per stimulus by its residuals.</summary>
    public Dense RemoveFrom(Dense matrix, Dense scratch)
    {
        var coefficients = Products.Multiply(_onTraining, matrix, scratch).Scale(-1);
        return Products.TransposeMultiply(_onAll, coefficients, matrix, new Addend(matrix));
    }

    /// <summary>The same for a matrix that has the training rows alone.</summary>
    public Dense RemoveFromTraining(Dense matrix, Dense scratch)
    {
        var coefficients = Products.Multiply(_withinTraining, matrix, scratch).Scale(-1);
        return Products.TransposeMultiply(_withinTraining, coefficients, matrix, new Addend(matrix));
    }

    /// <summary>
    /// The residuals of a feature table. A column that the confounds explain becomes exactly zero, since standardising would
    /// blow its rounding errors up into a feature.
    /// </summary>
    public Dense ResidualFeatures(Dense table, Dense scratch, Dense result)
    {
        var before = TrainingSquares(table, scratch);
        var after = TrainingSquares(RemoveFrom(result.CopyFrom(table), scratch), scratch);
        double[] factors = [.. before.Zip(after, (whole, left) => left > Vanished * Vanished * whole ? 1.0 : 0)];
        return result.SetScaledColumns(result, factors);
    }

    /// <summary>From the images' inner products, those of their residuals.</summary>
    public Dense ResidualGram(Dense gram, Scratch scratch)
    {
        var work = scratch.Lend();
        var half = RemoveFrom(scratch.Lend().CopyFrom(gram), work);
        return RemoveFrom(scratch.Lend().TransposeFrom(half), work);
    }

    /// <summary>
    /// From rows of weights on the residual images, the weights on the images themselves that give the same sums.
    /// </summary>
    public Dense OnImages(Dense weights)
    {
        var coefficients = Products.MultiplyTranspose(weights, _onAll, new Dense()).Scale(-1);
        return Products.Multiply(coefficients, _onTraining, new Dense(), new Addend(weights));
    }

    private double[] TrainingSquares(Dense table, Dense scratch)
    {
        var squares = new double[table.Columns];
        scratch.SetRows(table, _training).AddColumnSquaresTo(squares);
        return squares;
    }

    // Gram-Schmidt. The second pass removes what rounding left in the first.
    private void Extend(List<double[]> directions, double[] column)
    {
        var length = Math.Sqrt(TrainingDot(column, column));
        foreach (var direction in directions.Concat(directions))
        {
            TensorPrimitives.MultiplyAdd(direction, -TrainingDot(direction, column), column, column);
        }

        var left = Math.Sqrt(TrainingDot(column, column));
        if (left > Vanished * length)
        {
            TensorPrimitives.Divide(column, left, column);
            directions.Add(column);
        }
    }

    private double TrainingDot(double[] left, double[] right) => _training.Sum(stimulus => left[stimulus] * right[stimulus]);
}
