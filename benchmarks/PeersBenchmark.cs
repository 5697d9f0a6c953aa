using NeuroBasis.Evaluation;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>NeuroBasis, glmnet and scikit-learn on the same folds.</summary>
internal sealed class PeersBenchmark : IBenchmarkCommand
{
    public string Name => "peers";

    public string Description => "Time and agreement of single selections against glmnet and scikit-learn.";

    public async Task RunAsync()
    {
        var real = await RealFolds.LoadAsync(Recipe.Paper);
        using var peers = new Peers(real);
        var folds = peers.Folds;
        Console.WriteLine($"{folds.Count} real folds, one per participant; one thread; {Simd.Name} kernels.");
        double sklearn = await peers.TimeScikitLearnAsync(), glmnet = await peers.TimeGlmnetAsync();
        foreach (var method in new[] { Method.Omr, Method.Cmr })
        {
            var seconds = Measure.SecondsPerCall(
                20 * folds.Count, call => real.Select(folds[call % folds.Count], call % folds.Count, method));
            Console.WriteLine(
                $"NeuroBasis {method.Name}: {seconds * 1e3:F2} ms per selection with its fold's preparation; "
                + $"glmnet takes {glmnet / seconds:F0} times as long, sklearn {sklearn / seconds:F0} times");
        }
    }
}
