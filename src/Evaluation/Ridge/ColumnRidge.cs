using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Ridge for few columns, from the eigenvalues e and eigenvectors V of X'X. The rows of U are the components V X' and, for the
/// intercept, a row of ones. The fitted images are U' F U Y, where F is diagonal with 1 / (e + penalty), and 1 / t at the end.
/// </summary>
internal sealed class ColumnRidge : FoldRidge
{
    // Far more than rounding can move a sum, as a share of its largest term.
    private const double Slack = 1e-9;

    private readonly CentredRows _columns = new();
    private readonly SymmetricEigen _eigen = new();
    private readonly Dense _components = new();
    private readonly Dense _heldOutComponents = new();

    // U with a column for every stimulus, zero for the held-out ones, so that it meets G as it is.
    private readonly Dense _spread = new();

    // A row per penalty of F, and of W = 1 / (1 - h)^2 by stimulus. Leaving a row out divides its residual by 1 - h.
    private readonly Dense _dampings = new();
    private readonly Dense _rowWeights = new();
    private readonly (double Least, double Most)[] _weightRanges = new (double, double)[Penalties.Count];
    private readonly PenaltyCache _fitWeights;
    private readonly Dense _work = new();
    private readonly Dense _square = new();
    private readonly Dense _crossed = new();

    public ColumnRidge() => _fitWeights = new(FillFitWeights);

    /// <summary>With more columns the kernel is quicker, and leverages near 1 would cost digits here.</summary>
    public static bool Suits(int columns, Fold fold) => 2 * columns <= fold.Training.Length;

    public ColumnRidge Load(Dense table, Fold fold)
    {
        Begin(fold);
        _fitWeights.Forget();
        var columns = _columns.Load(table, fold.Training, fold.HeldOut, standardize: true);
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

        WeighRows();
        return this;
    }

    // The error is the sum of W_i (y_i^2 - 2 y_i f_i + f_i^2) over the images y and their fits f. The first two terms are cheap.
    // The last lies between the least and the largest weight times the sum of all f_i^2, which often decides.
    public override int ChoosePenalty(Dense imageGram, ParticipantImages participant)
    {
        var withImages = Products.Multiply(_spread, imageGram, _work);
        var amongComponents = Products.MultiplyTranspose(withImages, _spread, _square);
        TensorPrimitives.Multiply(withImages.Cells, _spread.Cells, withImages.Cells);
        Products.Multiply(_dampings, withImages, _crossed);
        var diagonal = _work.Row(0);
        for (var stimulus = 0; stimulus < diagonal.Length; stimulus++)
        {
            diagonal[stimulus] = imageGram[stimulus, stimulus];
        }

        var cheapTerms = new double[Penalties.Count];
        Span<ErrorBounds> bounds = stackalloc ErrorBounds[Penalties.Count];
        for (var step = 0; step < Penalties.Count; step++)
        {
            double observed = HeldOutProducts.Dot(_rowWeights, step, _work, 0), fitted = FittedSquares(step, amongComponents);
            var cheap = cheapTerms[step] = observed - (2 * HeldOutProducts.Dot(_rowWeights, step, _crossed, step));
            var (least, most) = _weightRanges[step];
            var slack = Slack * (observed + (most * fitted));
            bounds[step] = new ErrorBounds(cheap + (least * fitted) - slack, cheap + (most * fitted) + slack);
        }

        return Penalties.Best(bounds, step => ErrorBounds.Exactly(cheapTerms[step] + _fitWeights[step].Dot(amongComponents)));
    }

    public override Dense LeaveOneOutResiduals(int step, Dense responses, Dense result)
    {
        var coefficients = Products.Multiply(_spread, responses, _work).ScaleRows(component => -_dampings[step, component]);
        Products.TransposeMultiply(_spread, coefficients, _crossed, new Addend(responses));
        return result.SetRows(_crossed, Fold.Training).ScaleRows(place => Math.Sqrt(_rowWeights[step, Fold.Training[place]]));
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

    private void WeighRows()
    {
        TensorPrimitives.Multiply(_spread.Cells, _spread.Cells, _work.Reshape(_spread.Rows, _spread.Columns).Cells);
        Products.Multiply(_dampings, _work, _rowWeights);
        for (var step = 0; step < Penalties.Count; step++)
        {
            var weights = _rowWeights.Row(step);
            var least = double.PositiveInfinity;
            var most = 0.0;
            foreach (var stimulus in Fold.Training)
            {
                var weight = weights[stimulus] = 1 / ((1 - weights[stimulus]) * (1 - weights[stimulus]));
                least = double.MinNative(least, weight);
                most = double.MaxNative(most, weight);
            }

            _weightRanges[step] = (least, most);
        }
    }

    // U's rows are orthogonal, and their squared lengths are e, and t for the intercept.
    private double FittedSquares(int step, Dense amongComponents)
    {
        Span<double> values = _eigen.Values, dampings = _dampings.Row(step);
        var sum = dampings[^1] * amongComponents[values.Length, values.Length];
        for (var component = 0; component < values.Length; component++)
        {
            sum += dampings[component] * dampings[component] * values[component] * amongComponents[component, component];
        }

        return sum;
    }

    // F U W U' F, whose inner product with U G U' is the sum of W_i f_i^2.
    private void FillFitWeights(int step, Dense result) => Products.WeightedGram(
        _work.CopyFrom(_spread).ScaleRows(component => _dampings[step, component]), _rowWeights.PaddedRow(step), result);
}
