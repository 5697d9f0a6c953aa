using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks.Releases;

/// <summary>A small discovery, its permutations, and the silence of a slow fit, each against the release.</summary>
internal sealed class SmallBenchmark : IBenchmarkCommand
{
    private const int Rounds = 5;
    private const int RoundsWithPermutations = 2;
    private const int Permutations = 200;

    private static readonly string[] Discover = "discover --dataset mitchell-500 --folds 10 --threads 2".Split(' ');
    private static readonly string[] SlowFit =
        "fit --dataset mitchell-500 --participants P1 --penalty l1inf --lambda 120".Split(' ');

    public string Name => "small";

    public string Description => "discover --folds 10 on mitchell-500, its permutations, and a slow fit, against release 1.1.";

    public async Task RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("neurobasis-small-").FullName;
        try
        {
            Tool[] tools = [await Tools.ReleaseAsync(), Tools.Current, await Tools.ArchiveAsync(scratch)];
            await CompareAsync(tools, Path.Combine(scratch, "run"));
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async Task CompareAsync(Tool[] tools, string folder)
    {
        Console.WriteLine($"{string.Join(' ', Discover)}; {Simd.Name} kernels.");
        var plain = await LeastSecondsAsync(tools, Discover, Rounds, folder);
        Print("CPU time of the run", tools, plain);

        var permuted = await LeastSecondsAsync(
            tools, [.. Discover, "--permutations", $"{Permutations}"], RoundsWithPermutations, folder);
        Print("CPU time per permutation", tools, [.. permuted.Zip(plain, (all, run) => (all - run) / Permutations)]);

        var silences = new List<double>();
        foreach (var tool in tools[..2])
        {
            silences.Add((await tool.RunAsync(SlowFit, folder)).LongestSilence);
        }

        Print($"Longest silence of {string.Join(' ', SlowFit)}", tools, [.. silences]);
    }

    // The tools take turns, since the machine's speed drifts.
    private static async Task<double[]> LeastSecondsAsync(Tool[] tools, string[] arguments, int rounds, string folder)
    {
        var least = Array.ConvertAll(tools, _ => double.PositiveInfinity);
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (place, tool) in tools.Index())
            {
                least[place] = Math.Min(least[place], (await tool.RunAsync(arguments, folder)).CpuSeconds);
            }
        }

        return least;
    }

    private static void Print(string measure, Tool[] tools, double[] seconds)
    {
        var figures = seconds.Zip(tools, (time, tool) => $"{tool.Name} {time:G3} s ({time / seconds[0]:F2})");
        Console.WriteLine($"{measure}: {string.Join(", ", figures)}");
    }
}
