using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Cmr.Fitting;

/// <summary>Chooses lambda by the error on held-out samples.</summary>
/// <param name="whole">The model that is fitted at the chosen lambda.</param>
/// <param name="lambdas">Null for the default grid.</param>
/// <param name="progress">Receives the share of fits done.</param>
internal sealed class LambdaSearch(Regression whole, double[]? lambdas, IProgress<double>? progress)
{
    // The default grid has the paper's spacing and reaches lambda_max / 27,000. It is walked a stretch at a time, since small
    // lambdas cost the most, and left once the error has clearly turned up, or has long been no better.
    private const int GridSize = 60;

    // Below this share of the error without any feature, a prediction is exact but for the solver's tolerance. Those all tie.
    private const double ExactBelow = 1e-10;

    private static readonly ValidationWalk DefaultWalk = new(First: 0, FewestPastBest: 4, MostPastBest: 16);

    public LambdaChoice Run(IEnumerable<HoldOut> holdOuts, int holdOutCount, CancellationToken cancellation)
    {
        var top = whole.LambdaMax > 0 ? whole.LambdaMax : 1;
        double[] grid =
            [.. lambdas?.OrderDescending() ?? Enumerable.Range(0, GridSize).Select(step => top * Math.Pow(2, -step / 4.0))];
        var errors = new List<double>();
        var (worstGap, done) = (0.0, 0);
        var best = (lambdas is null ? DefaultWalk : ValidationWalk.Whole(grid.Length)).Run(grid.Length, TryStretch);
        var chosen = whole.Fit(grid[best], cancellation);
        progress?.Report(1);
        return new LambdaChoice(chosen, grid[..errors.Count], [.. errors], worstGap, whole.Options.Tolerance);

        double[] TryStretch(int[] places)
        {
            var sums = new double[places.Length];
            double cells = 0, withoutFeatures = 0;
            foreach (var (training, x, y) in holdOuts)
            {
                var (fitter, errorOf) = (training.NewFitter(), training.SquaredErrorOn(x, y));
                cells += (double)y.RowCount * y.ColumnCount;
                withoutFeatures += errorOf(Coefficients.Zero(training.Tasks.Kept.Length));
                foreach (var (index, place) in places.Index())
                {
                    var solution = fitter.Fit(grid[place], cancellation);
                    sums[index] += errorOf(solution.Coefficients);
                    worstGap = Math.Max(worstGap, solution.Gap);
                    progress?.Report(++done / (((double)holdOutCount * grid.Length) + 1));
                }
            }

            errors.AddRange(sums.Select(sum => sum / cells));
            return [.. sums.Select(sum => Math.Max(sum, ExactBelow * withoutFeatures))];
        }
    }
}
