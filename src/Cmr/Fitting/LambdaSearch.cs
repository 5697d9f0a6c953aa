using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Training samples, and the held-out samples that judge their fits.</summary>
internal sealed record Split(PreparedData Training, Matrix<double> X, Matrix<double> Y)
{
    /// <summary>Each split is made when it is reached, so that only one copy of the data is alive.</summary>
    public static IEnumerable<Split> Folds(Matrix<double> x, Matrix<double> y, RegressionOptions options, int folds, int seed)
    {
        var order = Combinatorics.GeneratePermutation(x.RowCount, new Random(seed));
        return Enumerable.Range(0, folds).Select(fold =>
        {
            var rows = Enumerable.Range(0, order.Length).ToLookup(row => order[row] % folds == fold);
            int[] training = [.. rows[false]], heldOut = [.. rows[true]];
            return new Split(new PreparedData(Take(x, training), Take(y, training), options), Take(x, heldOut), Take(y, heldOut));
        });
    }

    private static Matrix<double> Take(Matrix<double> matrix, int[] rows) =>
        Matrix<double>.Build.Dense(rows.Length, matrix.ColumnCount, (row, column) => matrix.At(rows[row], column));
}

/// <summary>Chooses lambda by the error on held-out samples.</summary>
/// <param name="whole">The model that is fitted at the chosen lambda.</param>
/// <param name="lambdas">Null for the default grid.</param>
/// <param name="progress">Receives the share of fits done.</param>
internal sealed class LambdaSearch(Regression whole, double[]? lambdas, IProgress<double>? progress)
{
    // The default grid has the paper's spacing and reaches lambda_max / 27,000. It is walked a stretch at a time, since small
    // lambdas cost the most, and left once the error has clearly turned up, or has long been no better.
    private const int GridSize = 60;
    private const int FewestPastBest = 4;
    private const int MostPastBest = 16;
    private const double ClearRise = 1.1;

    public LambdaChoice Run(IEnumerable<Split> splits, int splitCount, CancellationToken cancellation)
    {
        var top = whole.LambdaMax > 0 ? whole.LambdaMax : 1;
        double[] grid =
            [.. lambdas?.OrderDescending() ?? Enumerable.Range(0, GridSize).Select(step => top * Math.Pow(2, -step / 4.0))];
        var errors = new double[grid.Length];
        double worstGap = 0, cells = 0;
        int tried = 0, best = 0, done = 0;
        while (tried < grid.Length)
        {
            var earliestEnd = best + FewestPastBest + 1;
            var end = lambdas is not null ? grid.Length : earliestEnd > tried ? earliestEnd : tried + FewestPastBest;
            var stretch = grid[tried..Math.Min(end, grid.Length)];
            foreach (var split in splits)
            {
                var (fitter, errorOf) = (split.Training.NewFitter(), split.Training.SquaredErrorOn(split.X, split.Y));
                cells += tried == 0 ? (double)split.Y.RowCount * split.Y.ColumnCount : 0;
                foreach (var (step, lambda) in stretch.Index())
                {
                    var solution = fitter.Fit(lambda, cancellation);
                    errors[tried + step] += errorOf(solution);
                    worstGap = Math.Max(worstGap, solution.Gap);
                    progress?.Report(++done / (((double)splitCount * grid.Length) + 1));
                }
            }

            tried += stretch.Length;
            best = Enumerable.Range(0, tried).MinBy(step => errors[step]);
            if (tried - 1 - best >= (errors[tried - 1] > ClearRise * errors[best] ? FewestPastBest : MostPastBest))
            {
                break;
            }
        }

        var chosen = whole.Fit(grid[best], cancellation);
        progress?.Report(1);
        return new LambdaChoice(
            chosen, grid[..tried], [.. errors[..tried].Select(sum => sum / cells)], worstGap, whole.Options.Tolerance);
    }
}
