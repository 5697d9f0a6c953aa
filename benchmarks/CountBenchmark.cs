using System.Text;
using MathNet.Numerics.Distributions;
using NeuroBasis.Data.Counting;

namespace NeuroBasis.Benchmarks;

/// <summary>The count command, start-up and output included, on one generated file.</summary>
internal sealed class CountBenchmark : IBenchmarkCommand
{
    private const int Megabytes = 1000;
    private const int Vocabulary = 300_000;
    private const int MeanSentenceTokens = 18;

    // A little above the nouns' share of real English.
    private const int TokensPerNoun = 150;

    public string Name => "count";

    public string Description => "Speed and memory of count on 1 GB of generated text, beside a plain read of the file.";

    public async Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("neurobasis-count-");
        try
        {
            var (whole, tenth) = (Path.Combine(folder.FullName, "whole.txt"), Path.Combine(folder.FullName, "tenth.txt"));
            Generate(whole, Megabytes);
            Generate(tenth, Megabytes / 10);
            var buffer = new byte[1 << 20];
            var reading = Measure.SecondsPerCall(1, _ => ReadThrough(whole, buffer));
            Console.WriteLine(
                $"Generated text: {Vocabulary:N0} words with Zipf's frequencies. Rates are per second of CPU time.");
            Console.WriteLine($"{"plain read",-22}{Megabytes / reading,6:F0} MB/s");

            var cores = Environment.ProcessorCount;
            (string, int, int)[] runs = [(whole, Megabytes, 1), (whole, Megabytes, cores), (tenth, Megabytes / 10, cores)];
            foreach (var (path, size, threads) in runs)
            {
                var cost = await Measure.RunAsync(
                    "dotnet", Path.Combine(AppContext.BaseDirectory, "neurobasis.dll"), "count", path,
                    "--threads", $"{threads}", "--out", Path.Combine(folder.FullName, "counts.csv"), "--overwrite", "--quiet");
                Console.WriteLine(
                    $"{$"{size} MB, --threads {threads}",-22}{size / cost.CpuSeconds,6:F0} MB/s per core, "
                    + $"{cost.CpuSeconds / size / (reading / Megabytes):F0} x the read; "
                    + $"{cost.WallSeconds:F1} s on the clock; peak {cost.PeakMegabytes:F0} MB");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void ReadThrough(string path, byte[] buffer)
    {
        using var file = File.OpenRead(path);
        while (file.Position < file.Length)
        {
            file.ReadAtLeast(buffer, 1);
        }
    }

    private static void Generate(string path, int megabytes)
    {
        // As in English, frequent words are short and a few have accents.
        var random = new Random(1);
        byte[][] words = [.. Enumerable.Range(1, Vocabulary).Select(rank => Encoding.UTF8.GetBytes(
            random.GetString("abcdefghijklmnopqrstuvwxyz", 2 + (int)(Math.Log(rank) / 2.6) + Poisson.Sample(random, 0.7))
            + (rank % 100 == 0 ? "é" : "")))];
        byte[][] nouns = [.. Stimulus.MitchellNouns.SelectMany(noun => noun.Forms).Select(Encoding.UTF8.GetBytes)];
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 20);
        while (file.Position < megabytes * 1_000_000L)
        {
            // The rank V^u, for uniform u, has a density proportional to 1 / rank.
            file.Write(random.Next(TokensPerNoun) == 0
                ? nouns[random.Next(nouns.Length)]
                : words[(int)Math.Pow(Vocabulary, random.NextDouble()) - 1]);
            file.Write(random.Next(MeanSentenceTokens) switch { 0 => ".\n"u8, 1 => ", "u8, _ => " "u8 });
        }
    }
}
