using System.Globalization;
using NeuroBasis.Evaluation;
using NeuroBasis.Numerics;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Benchmarks;

/// <summary>The whole command on many voxels, against scikit-learn's fits alone on the same folds.</summary>
internal sealed class VoxelsBenchmark : IBenchmarkCommand
{
    private const int Stimuli = 720;
    private const int Columns = 300;
    private const int Voxels = 20_000;
    private const string Script = "ridge_cv.py";

    public string Name => "voxels";

    public string Description => "Ten folds on 20,000 voxels, against scikit-learn's RidgeCV.";

    public async Task RunAsync()
    {
        Console.WriteLine($"Simulated: {Stimuli} stimuli, {Columns} features, {Voxels} voxels; one thread; {Simd.Name} kernels.");
        var brain = new SimulatedBrain(Stimuli, Columns);
        using var files = new StudyFiles(brain);
        var images = files.WriteRun("sub-01", brain.Presentations(Voxels).First(), [.. Enumerable.Range(0, Stimuli)]);
        var (seconds, penalties) = await RunPeerAsync(files, images);
        foreach (var options in new[] { "--methods ridge", "--methods ridge --whitened", "--methods omr" })
        {
            var cost = await files.RunAsync(["evaluate", .. options.Split(' ')], [images]);
            var ours = StudyRunFiles.Read(files.PathOf("run")).Series[0].Fits.Select(fit => fit.Lambda);
            var agreeing = ours.Zip(penalties).Count(both => Math.Abs((both.First / both.Second) - 1) < 1e-9);
            var agreement = options.Contains("ridge") ? $"; its penalty in {agreeing} of {penalties.Length} folds" : "";
            Console.WriteLine(
                $"evaluate {options}: {cost.CpuSeconds:F2} s of CPU, {cost.PeakMegabytes:F0} MB; "
                + $"1/{seconds / cost.CpuSeconds:F1} of RidgeCV's time{agreement}");
        }
    }

    private static async Task<(double Seconds, double[] Penalties)> RunPeerAsync(StudyFiles files, string images)
    {
        await using (var file = File.Create(files.PathOf(Script)))
        {
            await typeof(VoxelsBenchmark).Assembly.GetManifestResourceStream(Script)!.CopyToAsync(file);
        }

        var stimuli = new StimulusSet([.. Enumerable.Range(0, Stimuli).Select(number => $"{number}")]);
        var folds = Splitter.KFold(10).Split(stimuli, seed: 1).Select(fold => string.Join(',', fold.HeldOut));
        var run = await Measure.RunAsync(
            Environment.GetEnvironmentVariable("NEUROBASIS_PYTHON") ?? "/usr/bin/python3",
            [files.PathOf(Script), files.PathOf("features.csv"), images, .. folds]);
        var lines = run.Output.Split('\n');
        var numbers = Array.ConvertAll(lines[1].Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture));
        Console.WriteLine($"RidgeCV on {lines[0]}: {numbers[0]:F1} s of CPU to fit and predict, {run.PeakMegabytes:F0} MB");
        return (numbers[0], numbers[1..]);
    }
}
