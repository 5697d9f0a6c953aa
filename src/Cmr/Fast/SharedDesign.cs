using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fast;

/// <summary>The fit that predicts best, with its place on the grid, and the number and worst gap of all fits tried.</summary>
internal sealed record ValidatedFit(int Place, Coefficients Coefficients, int Fits, double WorstGap);

/// <summary>
/// Fits many responses and losses to one X, as it is, from one decomposition of it. <see cref="Regression"/> would copy and
/// decompose X for each.
/// </summary>
/// <param name="features">X', a row per feature.</param>
/// <param name="penalty">The penalty of every fit.</param>
/// <param name="tolerance">The gap that every fit should reach.</param>
internal sealed class SharedDesign(Dense features, Penalty penalty, double tolerance)
{
    private readonly Predictors _predictors = new(features);

    public double LargestSingularValue => _predictors.Svd.Values.Max();

    /// <summary>Walks a descending grid of lambdas for tasks Y', a row per task. Each fit starts from a neighbour's.</summary>
    public ValidatedFit Validate(
        Dense tasks,
        Loss loss,
        IReadOnlyList<double> lambdas,
        ValidationWalk walk,
        Func<Coefficients, double> errorOf,
        CancellationToken cancellation)
    {
        var taskLoss = loss.Bind(tasks.Columns, Enumerable.Range(0, tasks.Rows));
        var fitter = new PathFitter(new Problem(_predictors, tasks, taskLoss, penalty.Create()), Solver.Automatic, tolerance);
        var fits = new Dictionary<int, Solution>();
        var best = walk.Run(lambdas.Count, stretch => Array.ConvertAll(stretch, place =>
        {
            fitter.Start = fits.GetValueOrDefault(place - 1) ?? fits.GetValueOrDefault(place + 1);
            fits[place] = fitter.Fit(lambdas[place], cancellation);
            return errorOf(fits[place].Coefficients);
        }));
        return new ValidatedFit(best, fits[best].Coefficients, fits.Count, fits.Values.Max(fit => fit.Gap));
    }
}
