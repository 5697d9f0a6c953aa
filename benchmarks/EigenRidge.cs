using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>The usual way to ridge's best penalty, on the same kernels: one eigendecomposition of X X' in every fold.</summary>
internal sealed class EigenRidge
{
    private readonly CentredRows _columns = new();
    private readonly SymmetricEigen _eigen = new();
    private readonly Dense[] _errorWeights = [.. Enumerable.Range(0, Penalties.Count).Select(_ => new Dense())];
    private readonly Dense _heldOut = new();
    private readonly Dense _square = new();
    private readonly Dense _work = new();
    private Fold _fold = Fold.Without(0);

    public void Load(Dense features, Fold fold)
    {
        _columns.Load(features, (_fold = fold).Training, fold.HeldOut, standardize: true);

        // The constant vector is lifted above all other eigenvalues, and the intercept fits it exactly.
        var kernel = Products.Gram(_columns.Training, _square);
        var values = _eigen.Decompose(kernel.AddToAll((1 + (2 * kernel.Trace())) / kernel.Rows)).Values;
        values[TensorPrimitives.IndexOfMax<double>(values)] = double.PositiveInfinity;
        Products.MultiplyTranspose(_columns.HeldOut, _columns.Training, _work);
        Products.MultiplyTranspose(_work, _eigen.Vectors, _heldOut);
        for (var step = 0; step < Penalties.Count; step++)
        {
            var dampings = Dampings(step);
            var diagonal = new double[values.Length];
            _work.CopyFrom(_eigen.Vectors).ScaleRows(row => dampings[row]);
            for (var row = 0; row < _work.Rows; row++)
            {
                TensorPrimitives.MultiplyAdd(_work.Row(row), _eigen.Vectors.Row(row), diagonal, diagonal);
            }

            TensorPrimitives.Reciprocal<double>(diagonal, diagonal);
            Products.Gram(_work.SetScaledColumns(_work, diagonal), _errorWeights[step]);
        }
    }

    public (double Penalty, double Margin) Fit(Dense gram)
    {
        Products.Multiply(_eigen.Vectors, _square.SetColumns(_work.SetRows(gram, _fold.Training), _fold.Training), _work);
        var rotated = Products.MultiplyTranspose(_work, _eigen.Vectors, _square);
        var best = Enumerable.Range(0, Penalties.Count).MinBy(step => _errorWeights[step].Dot(rotated));
        var weights = Products.Multiply(_square.SetScaledColumns(_heldOut, Dampings(best)), _eigen.Vectors, _work);
        var mixtures = _square.Reshape(weights.Rows, _fold.Stimuli).Clear();
        for (var row = 0; row < weights.Rows; row++)
        {
            for (var place = 0; place < weights.Columns; place++)
            {
                mixtures[row, _fold.Training[place]] = weights[row, place] + (1.0 / weights.Columns);
            }
        }

        var products = HeldOutProducts.OfMixtures(mixtures, gram, _fold.HeldOut, _work);
        return (Penalties.At(best), products.Margin(_fold.ScoredPairs.Single()));
    }

    private double[] Dampings(int step) => Array.ConvertAll(_eigen.Values.ToArray(), value => 1 / (value + Penalties.At(step)));
}
