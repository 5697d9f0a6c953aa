using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>The whole decode command at the size of a large study, beside the cost of forming every word's image.</summary>
internal sealed class DecodeBenchmark : IBenchmarkCommand
{
    private const int Words = 50_000;
    private const int Voxels = 50_000;
    private const int Images = 1000;
    private const int Training = 100;
    private const int BasisSize = 25;

    public string Name => "decode";

    public string Description => $"decode on {Images} images of {Voxels} voxels against {Words} words.";

    public async Task RunAsync()
    {
        var brain = new SimulatedBrain(Words, BasisSize);
        using var files = new StudyFiles(brain);
        var random = new Random(1);
        var weights = Dense.Of(BasisSize, Voxels, (_, _) => random.NextDouble() - 0.5);
        var shown = new Dense().SetRows(brain.Features, [.. Enumerable.Range(0, Training + Images)]);
        var images = Products.Multiply(shown, weights, new Dense());
        var training = files.WriteRun("training", images, [.. Enumerable.Range(0, Training)]);
        var fresh = files.WriteRun("fresh", images, [.. Enumerable.Range(Training, Images)]);
        string[] common = ["--features", files.PathOf("features.csv"), "--quiet"];
        await ToolAsync(["fit", "--method", "ridge", "--responses", training, .. common, "--out", files.PathOf("model")]);

        var cost = await ToolAsync(
            ["decode", "--model", files.PathOf("model"), "--responses", fresh, .. common, "--out", files.PathOf("words.csv")]);

        // The plain way multiplies every image with every word's image. A block of words gives its rate.
        const int Block = 100;
        var block = new Dense().SetRows(images, [.. Enumerable.Range(0, Block)]);
        var result = new Dense();
        var perBlock = Measure.SecondsPerCall(1, _ => Products.MultiplyTranspose(images, block, result));
        var plain = perBlock * Words / Block * Images / images.Rows;
        Console.WriteLine($"Simulated, without noise. {cost.Output.TrimEnd().Split('\n')[^2]}");
        Console.WriteLine(
            $"decode: {cost.CpuSeconds:F1} s of CPU, and {cost.PeakMegabytes:F0} MB at the peak. Projected, not measured: the " +
            $"products with all words' images alone would take {plain / cost.CpuSeconds:F0} times as long.");
    }

    private static Task<ProcessCost> ToolAsync(string[] arguments) =>
        Measure.RunAsync("dotnet", [Path.Combine(AppContext.BaseDirectory, "neurobasis.dll"), .. arguments]);
}
