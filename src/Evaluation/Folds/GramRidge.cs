using System.Numerics.Tensors;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>
/// Ridge regression with an intercept, whose one penalty for all voxels has the least exact leave-one-out error. It works on
/// stimuli-by-stimuli Gram matrices, so that a basis is decomposed once and each participant then costs nothing per voxel.
/// </summary>
internal sealed class GramRidge
{
    private static readonly double[] Penalties = [.. Enumerable.Range(0, 13).Select(step => Math.Pow(10, (step / 2.0) - 2))];

    private readonly SymmetricEigen _eigen = new();
    private readonly Dense _errorWeights = new();
    private readonly Dense _heldOutKernel = new();
    private readonly Dense _square = new();
    private readonly Dense _work = new();
    private readonly Dense _lines = new();
    private readonly Dense _mixtures = new();
    private Split _split = new([], []);

    private Dense Vectors => _eigen.Vectors;

    /// <summary>Decomposes K = X X' for standardised columns.</summary>
    public void Load(CentredRows features, Split split)
    {
        _split = split;
        var size = split.Training.Length;
        Products.Gram(features.Training, _square);

        // Lifting the constant vector above all other eigenvalues singles it out; the unpenalised intercept fits it exactly.
        var lift = (1 + (2 * TensorPrimitives.SumOfSquares<double>(features.Training.Cells))) / size;
        for (var row = 0; row < size; row++)
        {
            TensorPrimitives.Add(_square.Row(row), lift, _square.Row(row));
        }

        var values = _eigen.Decompose(_square).Values;
        TensorPrimitives.Max(values, 0, values);
        values[TensorPrimitives.IndexOfMax<double>(values)] = double.PositiveInfinity;
        Products.MultiplyTranspose(
            Products.MultiplyTranspose(features.HeldOut, features.Training, _work), Vectors, _heldOutKernel);

        _errorWeights.Reshape(Penalties.Length, size * Vectors.Stride);
        for (var index = 0; index < Penalties.Length; index++)
        {
            ErrorWeights(Penalties[index]).Cells.CopyTo(_errorWeights.Row(index));
        }
    }

    /// <summary>
    /// The best penalty for images whose Gram matrix over all stimuli is given. Only its training part is read.
    /// </summary>
    public double ChoosePenalty(Dense imageGram)
    {
        var training = _split.Training;
        _square.Reshape(training.Length, training.Length);
        for (var row = 0; row < training.Length; row++)
        {
            Span<double> source = imageGram.Row(training[row]), target = _square.Row(row);
            for (var column = 0; column < target.Length; column++)
            {
                target[column] = source[training[column]];
            }
        }

        Products.Multiply(Vectors, _square, _work);
        var rotated = Products.Multiply(Vectors, _square.TransposeFrom(_work), _work).Cells;
        var (best, least) = (0, double.PositiveInfinity);
        for (var index = 0; index < Penalties.Length; index++)
        {
            if (TensorPrimitives.Dot<double>(_errorWeights.Row(index), rotated) is var error && error < least)
            {
                (best, least) = (index, error);
            }
        }

        return Penalties[best];
    }

    /// <summary>Each held-out prediction as a row of weights on the images of all stimuli, zero on the held-out ones.</summary>
    public Dense Mixtures(double penalty)
    {
        var training = _split.Training;
        var weights = Products.Multiply(Damp(_square.CopyFrom(_heldOutKernel), penalty), Vectors, _work);
        _mixtures.Reshape(weights.Rows, training.Length + weights.Rows).Clear();
        for (var row = 0; row < weights.Rows; row++)
        {
            for (var column = 0; column < training.Length; column++)
            {
                _mixtures[row, training[column]] = weights[row, column] + (1.0 / training.Length);
            }
        }

        return _mixtures;
    }

    public CombinedCosine Compare(Dense imageGram, double penalty)
    {
        var mixtures = Mixtures(penalty);
        var inner = Products.Multiply(mixtures, imageGram, _work);
        int a = _split.HeldOut[0], b = _split.HeldOut[1];
        return new CombinedCosine(imageGram[a, a], imageGram[b, b], Row(0), Row(1));

        Prediction Row(int row) =>
            new(TensorPrimitives.Dot<double>(inner.PaddedRow(row), mixtures.PaddedRow(row)), inner[row, a], inner[row, b]);
    }

    /// <summary>(K + penalty I)^-1 Y for centred training images. X' times it is the coefficients.</summary>
    public Dense DualCoefficients(Dense images, double penalty) => Products.Multiply(
        Products.Multiply(Damp(_square.TransposeFrom(Vectors), penalty), Vectors, _work), images, new Dense());

    private Dense Damp(Dense inEigenvectors, double penalty)
    {
        var divisors = _lines.Reshape(2, Vectors.Rows).Row(0);
        TensorPrimitives.Add(_eigen.Values, penalty, divisors);
        for (var row = 0; row < inEigenvectors.Rows; row++)
        {
            TensorPrimitives.Divide(inEigenvectors.Row(row), divisors, inEigenvectors.Row(row));
        }

        return inEigenvectors;
    }

    // Residuals are V F V'Y with F = diag(penalty / (e + penalty)), and leaving row i out divides its residual by
    // 1 - h_i = (V F V')_ii. So the error is the inner product of V'Y Y'V with F V' diag(1 - h)^-2 V F.
    private Dense ErrorWeights(double penalty)
    {
        var unexplained = _lines.Reshape(2, Vectors.Rows).Clear().Row(1);
        _work.Reshape(Vectors.Rows, Vectors.Columns);
        for (var r = 0; r < Vectors.Rows; r++)
        {
            TensorPrimitives.Multiply(Vectors.Row(r), penalty / (_eigen.Values[r] + penalty), _work.Row(r));
            TensorPrimitives.MultiplyAdd(_work.Row(r), Vectors.Row(r), unexplained, unexplained);
        }

        TensorPrimitives.Reciprocal(unexplained, unexplained);
        for (var r = 0; r < Vectors.Rows; r++)
        {
            TensorPrimitives.Multiply(_work.Row(r), unexplained, _work.Row(r));
        }

        return Products.Gram(_work, _square);
    }
}
