using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>One participant with the design of THINGS-fMRI, at two numbers of voxels, and projected to its own.</summary>
internal sealed class LargeStudyBenchmark : IBenchmarkCommand
{
    private const int Stimuli = 720;
    private const int Sessions = 12;
    private const int RunsPerSession = 10;
    private const int Columns = 5000;
    private const int FewVoxels = 5000;
    private const int ManyVoxels = 50_000;
    private const int FullVoxels = 211_339;

    public string Name => "large";

    public string Description => "discover on 720 stimuli and 12 presentations. It writes 1.8 GB of temporary files.";

    public async Task RunAsync()
    {
        Console.WriteLine(
            $"Simulated: {Stimuli} stimuli, {Sessions} presentations in {Sessions * RunsPerSession} NIfTI files, {Columns} "
            + $"candidates; discover --folds 10 on one thread; {Simd.Name} kernels.");
        var brain = new SimulatedBrain(Stimuli, Columns);
        var (few, many) = (await MeasureAsync(brain, FewVoxels), await MeasureAsync(brain, ManyVoxels));
        var perVoxel = (many.PeakMegabytes - few.PeakMegabytes) / (ManyVoxels - FewVoxels);
        Console.WriteLine(
            $"{ManyVoxels / FewVoxels} times the voxels take {many.CpuSeconds / few.CpuSeconds:F1} times the time and "
            + $"{many.PeakMegabytes / few.PeakMegabytes:F1} times the memory, which is {perVoxel / DataMegabytes(1):F2} "
            + $"times the data plus {few.PeakMegabytes - (FewVoxels * perVoxel):F0} MB.");
        static double Project(double few, double many) =>
            many + ((many - few) * (FullVoxels - ManyVoxels) / (ManyVoxels - FewVoxels));
        Console.WriteLine(
            $"Projected, not measured: {FullVoxels} voxels take {Project(few.CpuSeconds, many.CpuSeconds):F0} s of CPU and "
            + $"{Project(few.PeakMegabytes, many.PeakMegabytes):F0} MB, for {DataMegabytes(FullVoxels):F0} MB of data.");
    }

    private static double DataMegabytes(int voxels) => (double)Stimuli * Sessions * voxels * sizeof(float) / 1e6;

    private static async Task<ProcessCost> MeasureAsync(SimulatedBrain brain, int voxels)
    {
        using var files = new StudyFiles(brain);
        var (runs, random, order) = (new List<string>(), new Random(1), Enumerable.Range(0, Stimuli).ToArray());
        foreach (var (session, images) in brain.Presentations(voxels).Take(Sessions).Index())
        {
            random.Shuffle(order);
            runs.AddRange(order.Chunk(Stimuli / RunsPerSession).Select((stimuli, run) =>
                files.WriteRun($"sub-01_ses-{session + 1:D2}_run-{run + 1:D2}", images, stimuli)));
        }

        var cost = await files.RunAsync(["discover"], runs);
        Console.WriteLine(
            $"{voxels} voxels: {cost.CpuSeconds:F1} s of CPU, {cost.PeakMegabytes:F0} MB at the peak, "
            + $"for {DataMegabytes(voxels):F0} MB of data in single precision");
        return cost;
    }
}
