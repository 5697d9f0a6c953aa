using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Benchmarks;

/// <summary>The whole reproduction, once per instruction set that this processor has, and then on two threads.</summary>
internal sealed class ReproductionBenchmark : IBenchmarkCommand
{
    public string Name => "paper";

    public string Description => "The whole reproduction against glmnet, on each instruction set.";

    public async Task RunAsync()
    {
        using var peers = new Peers(await RealFolds.LoadAsync(Recipe.Paper));
        List<(string Name, string? SwitchedOff)> sets = [(Numerics.Simd.Name, null)];
        if (Vector512.IsHardwareAccelerated)
        {
            sets.Add(("AVX2", "DOTNET_EnableAVX512"));
        }

        if (Avx2.IsSupported)
        {
            sets.Add(("portable", "DOTNET_EnableAVX2"));
        }

        var clocks = new List<double>();
        foreach (var (name, switchedOff) in sets)
        {
            clocks.Add(await RunAsync(peers, name, switchedOff, threads: 1));
        }

        var onTwo = await RunAsync(peers, sets[0].Name, null, threads: 2);
        Console.WriteLine($"Two threads are {clocks[0] / onTwo:F2} times as fast as one.");
    }

    private static async Task<double> RunAsync(Peers peers, string instructionSet, string? switchedOff, int threads)
    {
        // Timed anew for each run, since the machine's speed drifts within minutes.
        var glmnetSeconds = await peers.TimeGlmnetAsync();
        var run = Path.Combine(peers.Folder, $"{instructionSet}-{threads}");
        var tool = Path.Combine(AppContext.BaseDirectory, "neurobasis.dll");
        var cost = await Measure.RunAsync(
            "dotnet",
            switchedOff is null ? [] : new Dictionary<string, string> { [switchedOff] = "0" },
            [tool, "reproduce", "--dataset", "mitchell-500", "--quiet", "--threads", $"{threads}", "--out", run]);
        var folds = StudyRunFiles.Read(run).Series.SelectMany(series => series.Pairs);
        var gaps = folds.Select(fold => fold.Gap).OfType<double>().ToList();
        var perSelection = cost.CpuSeconds / gaps.Count;
        Console.WriteLine(
            $"reproduce --threads {threads}, {instructionSet}: {cost.WallSeconds:F1} s, {cost.CpuSeconds:F1} s of CPU, "
            + $"{cost.PeakMegabytes:F0} MB; {gaps.Count} selections, worst gap {gaps.Max():0.0e0}; "
            + $"{perSelection * 1e3:F2} ms each with all other work; "
            + $"glmnet takes {glmnetSeconds / perSelection:F0} times as long");
        return cost.WallSeconds;
    }
}
