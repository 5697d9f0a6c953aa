using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Ridge for few columns, from the eigenvalues e and eigenvectors V of X'X. The rows of U are the components V X' and, for the
/// intercept, a row of ones. The fitted images are U' F U Y, where F is diagonal with 1 / (e + penalty), and 1 / t at the end.
/// </summary>
internal sealed class ColumnRidge : FoldRidge
{
    private readonly SymmetricEigen _eigen = new();
    private readonly Dense _components = new();
    private readonly Dense _heldOutComponents = new();

    // U with a column for every stimulus, zero for the held-out ones, so that it meets G as it is.
    private readonly Dense _spread = new();

    // A row per penalty of: F; W = 1 / (1 - h)^2, by stimulus; and the cells of F U W U' F.
    private readonly Dense _dampings = new();
    private readonly Dense _rowWeights = new();
    private readonly Dense _fitWeights = new();
    private readonly Dense _work = new();
    private readonly Dense _square = new();
    private readonly Dense _crossed = new();

    /// <summary>With more columns the kernel is quicker, and leverages near 1 would cost digits here.</summary>
    public static bool Suits(int columns, Fold fold) => 2 * columns <= fold.Training.Length;

    /// <param name="columns">Standardised on the fold's training rows.</param>
    /// <param name="fold">The fold.</param>
    public ColumnRidge Load(CentredRows columns, Fold fold)
    {
        Begin(fold);
        var vectors = _eigen.Decompose(Products.TransposeMultiply(columns.Training, columns.Training, _square)).Vectors;
        Products.MultiplyTranspose(columns.HeldOut, vectors, _heldOutComponents);
        Products.Multiply(vectors, _work.TransposeFrom(columns.Training), _components);
        _spread.Reshape(vectors.Rows + 1, fold.Stimuli).Clear();
        _dampings.Reshape(Penalties.Count, _spread.Rows);
        for (var component = 0; component < _spread.Rows; component++)
        {
            var isIntercept = component == vectors.Rows;
            var target = _spread.Row(component);
            for (var place = 0; place < fold.Training.Length; place++)
            {
                target[fold.Training[place]] = isIntercept ? 1 : _components[component, place];
            }

            for (var step = 0; step < Penalties.Count; step++)
            {
                _dampings[step, component] =
                    1 / (isIntercept ? fold.Training.Length : Math.Max(0, _eigen.Values[component]) + Penalties.At(step));
            }
        }

        WeighErrors();
        return this;
    }

    // The error is trace(W (I - U'F U) G (I - U'F U)). Multiplied out, G enters only by its diagonal, U G and U G U'.
    public override int ChoosePenalty(Dense imageGram, ParticipantImages participant)
    {
        var withImages = Products.Multiply(_spread, imageGram, _work);
        var amongComponents = Products.MultiplyTranspose(withImages, _spread, _square).Cells;
        TensorPrimitives.Multiply(withImages.Cells, _spread.Cells, withImages.Cells);
        Products.Multiply(_dampings, withImages, _crossed);
        var diagonal = _work.Row(0);
        for (var stimulus = 0; stimulus < diagonal.Length; stimulus++)
        {
            diagonal[stimulus] = imageGram[stimulus, stimulus];
        }

        Span<ErrorBounds> errors = stackalloc ErrorBounds[Penalties.Count];
        for (var step = 0; step < Penalties.Count; step++)
        {
            var error = HeldOutProducts.Dot(_rowWeights, step, _work, 0)
                - (2 * HeldOutProducts.Dot(_rowWeights, step, _crossed, step))
                + TensorPrimitives.Dot<double>(_fitWeights.Row(step), amongComponents);
            errors[step] = new ErrorBounds(error, error);
        }

        return Penalties.Best(errors);
    }

    public override Dense ResidualMap(int step, Dense result)
    {
        var damped = _work.CopyFrom(_components).ScaleRows(component => -_dampings[step, component]);
        Products.TransposeMultiply(_components, damped, result).AddToAll(-1.0 / result.Rows);
        for (var place = 0; place < result.Rows; place++)
        {
            result[place, place]++;
        }

        return result;
    }

    protected override void FillHeldOutWeights(int step, Dense result) =>
        Products.Multiply(_work.SetScaledColumns(_heldOutComponents, _dampings.Row(step)), _components, result);

    private void WeighErrors()
    {
        TensorPrimitives.Multiply(_spread.Cells, _spread.Cells, _work.Reshape(_spread.Rows, _spread.Columns).Cells);
        Products.Multiply(_dampings, _work, _rowWeights);
        var isTraining = _spread.PaddedRow(_spread.Rows - 1);
        _fitWeights.Reshape(Penalties.Count, _spread.Rows * _dampings.Stride);
        for (var step = 0; step < Penalties.Count; step++)
        {
            Span<double> weights = _rowWeights.PaddedRow(step), dampings = _dampings.PaddedRow(step);
            TensorPrimitives.Subtract(1, weights, weights);
            TensorPrimitives.Multiply(weights, weights, weights);
            TensorPrimitives.Divide(isTraining, weights, weights);
            for (var component = 0; component < _spread.Rows; component++)
            {
                TensorPrimitives.Multiply(_spread.PaddedRow(component), dampings[component], _work.PaddedRow(component));
            }

            Products.WeightedGram(_work, weights, _square).Cells.CopyTo(_fitWeights.Row(step));
        }
    }
}
