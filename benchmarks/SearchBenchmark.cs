using System.Diagnostics;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Benchmarks;

/// <summary>The predicted entry against stepping down to it, on real folds.</summary>
internal sealed class SearchBenchmark : IBenchmarkCommand
{
    private const int Folds = 150;

    public string Name => "search";

    public string Description => "Time and agreement of the fast and the stepwise search for lambda.";

    public async Task RunAsync()
    {
        foreach (var recipe in Recipe.All)
        {
            var plan = (await RealFolds.LoadAsync(recipe)).OwnFolds();
            var fitter = new FoldFitter();
            Stopwatch fast = new(), stepwise = new();
            var (count, agreed) = (0, 0);
            foreach (var fold in RealFolds.Sample(plan, Folds))
            {
                fitter.Begin(fold);
                foreach (var selection in plan.Analyses.OfType<Selection>())
                {
                    var predicted = Timed(fast, fitter, selection, fitter.Solver.Select);
                    var stepped = Timed(stepwise, fitter, selection, fitter.Solver.SelectStepwise);
                    count++;
                    agreed += predicted.Support.SequenceEqual(stepped.Support)
                        && Math.Abs((predicted.Lambda / stepped.Lambda) - 1) < 1e-4 ? 1 : 0;
                }
            }

            Console.WriteLine(
                $"{recipe.Name}: the same words and lambda in {agreed} of {count} selections; the fast search is "
                + $"{stepwise.Elapsed / fast.Elapsed:F1} times as fast, "
                + $"and handed {fitter.Solver.StepwiseSelections - count} to the stepwise one");
        }
    }

    private static SparseFit Timed(
        Stopwatch clock, FoldFitter fitter, Selection selection, Func<int, CancellationToken, SparseFit> search)
    {
        clock.Start();
        fitter.StartSolver(selection.Features, selection.Joined, selection.Key.Method);
        var fit = search(selection.BasisSize, default);
        clock.Stop();
        return fit;
    }
}
