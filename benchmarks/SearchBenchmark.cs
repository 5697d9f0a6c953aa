using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Benchmarks;

/// <summary>The predicted entry against stepping down to it, on real folds.</summary>
internal sealed class SearchBenchmark : IBenchmarkCommand
{
    private const int Folds = 150;

    public string Name => "search";

    public string Description => "Time and agreement of the fast and the stepwise search for lambda.";

    public async Task RunAsync()
    {
        foreach (var recipe in new[] { Recipe.Paper, Recipe.Hellinger })
        {
            var real = await RealFolds.LoadAsync(recipe);
            var (solver, design) = (new NewtonSolver(), new Design());
            var (count, agreed, fastSeconds, stepwiseSeconds) = (0, 0, 0.0, 0.0);
            foreach (var fold in real.Sample(Folds))
            {
                for (var participant = 0; participant < real.Participants; participant++)
                {
                    var (x, y) = real.Matrices(fold, participant);
                    design.Load(x);
                    foreach (var weights in new[] { [], RealFolds.OrdinaryWeights(y) })
                    {
                        var predicted = Timed(solver.Select, ref fastSeconds);
                        var stepped = Timed(solver.SelectStepwise, ref stepwiseSeconds);
                        count++;
                        agreed += predicted.Support.SequenceEqual(stepped.Support)
                            && Math.Abs((predicted.Lambda / stepped.Lambda) - 1) < 1e-4 ? 1 : 0;

                        SparseFit Timed(Func<int, CancellationToken, SparseFit> search, ref double seconds)
                        {
                            var before = Measure.CpuSeconds;
                            solver.Start(design, y, weights);
                            var fit = search(RealFolds.BasisSize, default);
                            seconds += Measure.CpuSeconds - before;
                            return fit;
                        }
                    }
                }
            }

            Console.WriteLine(
                $"{recipe.Name}: the same words and lambda in {agreed} of {count} selections; the fast search is "
                + $"{stepwiseSeconds / fastSeconds:F1} times as fast, "
                + $"and handed {solver.StepwiseSelections - count} to the stepwise one");
        }
    }
}
