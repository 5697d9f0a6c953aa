using System.Collections.Concurrent;
using System.Numerics.Tensors;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>
/// Ridge on all stimuli of a table Z at every penalty, from which <see cref="PairBounds"/> starts. Threads share it.
/// A is as in <see cref="FoldRidge.ResidualMap"/>.
/// </summary>
internal sealed class WholeTableRidge
{
    // Some fifty roundings, each of which the condition number may magnify.
    private const double Rounding = 1e-14;

    private readonly ConcurrentDictionary<Dense, Lazy<ImageFit[]>> _imageFits = [];

    public WholeTableRidge(Dense table)
    {
        var everything = Fold.Without(table.Rows);
        var z = Columns.Load(table, everything.Training, [], standardize: true).Training;
        var ridge = new KernelRidge().Load(table, everything);
        var values = new SymmetricEigen().Decompose(Products.Gram(z, new Dense())).Values.ToArray().Order().ToArray();
        Sensitivities = new Dense(Penalties.Count, z.Columns);
        Fits = new TableFit[Penalties.Count];
        var solved = new Dense();
        for (var step = 0; step < Penalties.Count; step++)
        {
            var penalty = Penalties.At(step);
            var inverse = ridge.ResidualMap(step, new Dense()).Scale(1 / penalty);

            // The least eigenvalue is the constant vector's.
            var norm = 1 / (penalty + Math.Max(0, values[1] - (Rounding * values[^1])));
            var precision = Rounding * (values[^1] + penalty) * norm;
            var ofColumns = new Lazy<Dense>(() => Products.Multiply(inverse, z, new Dense()));
            Fits[step] = new TableFit(new Symmetric(inverse), norm, precision, ofColumns);

            // Z Z'A z = z - penalty A z, so |Z'A z|^2 is the inner product of A z with that.
            Products.Multiply(inverse, z, solved);
            for (var stimulus = 0; stimulus < z.Rows; stimulus++)
            {
                Span<double> row = solved.Row(stimulus), sums = Sensitivities.Row(step);
                TensorPrimitives.MultiplyAdd(row, z.Row(stimulus), sums, sums);
                TensorPrimitives.Multiply(row, row, row);
                TensorPrimitives.MultiplyAdd(row, -penalty, sums, sums);
            }
        }
    }

    public CentredRows Columns { get; } = new();

    public TableFit[] Fits { get; }

    /// <summary>A row per penalty of |Z'A z|^2 for each column z.</summary>
    public Dense Sensitivities { get; }

    /// <summary>For each penalty. Computed once, so G must not change.</summary>
    public ImageFit[] FitsOf(Dense imageGram) => _imageFits.GetOrAdd(
        imageGram, gram => new(() => Array.ConvertAll(Fits, fit => FitImages(fit.Inverse.Cells, gram)))).Value;

    private ImageFit FitImages(Dense inverse, Dense gram)
    {
        var half = Products.Multiply(inverse, gram, new Dense());
        var residuals = Products.Multiply(half, inverse, new Dense());
        return new ImageFit(
            new Symmetric(residuals),
            new Symmetric(Products.Multiply(half, residuals, new Dense())),
            Math.Sqrt(Math.Abs(residuals.Dot(gram))),
            gram.Trace(),
            new(() => Products.Multiply(residuals, Columns.Training, new Dense())));
    }

    /// <summary>A symmetric matrix with its diagonal in one piece, since a fold reads only that and two rows.</summary>
    internal sealed class Symmetric(Dense cells)
    {
        public Dense Cells => cells;

        public Dense Diagonal { get; } = Dense.Of(1, cells.Rows, (_, row) => cells[row, row]);
    }

    /// <param name="Inverse">A.</param>
    /// <param name="Norm">At least A's largest eigenvalue.</param>
    /// <param name="Precision">The relative error that rounding may have left in A.</param>
    /// <param name="OfColumns">A Z.</param>
    internal sealed record TableFit(Symmetric Inverse, double Norm, double Precision, Lazy<Dense> OfColumns);

    /// <param name="M">A G A.</param>
    /// <param name="N">A G A G A.</param>
    /// <param name="Norm">At least the largest eigenvalue of A G.</param>
    /// <param name="Trace">That of G.</param>
    /// <param name="OfColumns">M Z.</param>
    internal sealed record ImageFit(Symmetric M, Symmetric N, double Norm, double Trace, Lazy<Dense> OfColumns);
}
