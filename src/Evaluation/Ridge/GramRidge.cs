using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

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
    private readonly Dense _heldOutProducts = new();
    private readonly Dense _leaveOneOut = new();
    private Fold _fold = new([], []);
    private double _leaveOneOutPenalty;

    /// <summary>The standardised columns of the last <see cref="Load"/>.</summary>
    public CentredRows Columns { get; } = new();

    private Dense Vectors => _eigen.Vectors;

    /// <summary>Standardises stimuli-by-columns features on the training rows, and decomposes K = X X'.</summary>
    public void Load(Dense features, Fold fold)
    {
        Columns.Load(features, fold.Training, fold.HeldOut, standardize: true);
        Products.Gram(Columns.Training, _square);
        Products.MultiplyTranspose(Columns.HeldOut, Columns.Training, _heldOutProducts);
        Decompose(fold);
    }

    /// <summary>The same from the inner products of all stimuli's features, which are centred and not standardised.</summary>
    public void LoadKernel(Dense kernel, Fold fold)
    {
        kernel.CentredOn(fold.Training, fold.Training, _work, _square);
        kernel.CentredOn(fold.Training, fold.HeldOut, _work, _heldOutProducts);
        Decompose(fold);
    }

    private void Decompose(Fold fold)
    {
        (_fold, _leaveOneOutPenalty) = (fold, double.NaN);
        var size = fold.Training.Length;

        // Lifting the constant vector above all other eigenvalues singles it out; the unpenalised intercept fits it exactly.
        var lift = (1 + (2 * _square.Trace())) / size;
        for (var row = 0; row < size; row++)
        {
            TensorPrimitives.Add(_square.Row(row), lift, _square.Row(row));
        }

        var values = _eigen.Decompose(_square).Values;
        TensorPrimitives.Max(values, 0, values);
        values[TensorPrimitives.IndexOfMax<double>(values)] = double.PositiveInfinity;
        Products.MultiplyTranspose(_heldOutProducts, Vectors, _heldOutKernel);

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
        var training = _fold.Training;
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

    /// <summary>Each held-out prediction, less the training mean, as a row of weights on the training images.</summary>
    public Dense HeldOutWeights(double penalty) =>
        Products.Multiply(Damp(_square.CopyFrom(_heldOutKernel), penalty), Vectors, _work);

    /// <summary>A = (K + penalty I)^-1, less the constant vector. Coefficients are X'A Y, and residuals penalty A Y.</summary>
    public Dense DualMap(double penalty, Dense result) =>
        Products.Multiply(Damp(_square.TransposeFrom(Vectors), penalty), Vectors, result);

    /// <summary>The training rows' leave-one-out residuals, as weights on all stimuli's images: row i of A over A_ii.</summary>
    public Dense LeaveOneOutMap(double penalty)
    {
        if (penalty != _leaveOneOutPenalty)
        {
            var dual = DualMap(penalty, _work);
            _leaveOneOut.Reshape(dual.Rows, _fold.Stimuli).Clear();
            for (var row = 0; row < dual.Rows; row++)
            {
                Span<double> source = dual.Row(row), target = _leaveOneOut.Row(row);
                var factor = 1 / source[row];
                for (var place = 0; place < source.Length; place++)
                {
                    target[_fold.Training[place]] = source[place] * factor;
                }
            }

            _leaveOneOutPenalty = penalty;
        }

        return _leaveOneOut;
    }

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
