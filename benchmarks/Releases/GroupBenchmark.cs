using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Numerics;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Benchmarks.Releases;

/// <summary>A whole-brain group study against the release, and its growth with participants and voxels.</summary>
internal sealed partial class GroupBenchmark : IBenchmarkCommand
{
    private const int Stimuli = 180;
    private const int Columns = 5000;
    private const int People = 8;
    private const int MorePeople = 15;
    private const int Voxels = 50_000;
    private const int MoreVoxels = 10 * Voxels;

    public string Name => "group";

    public string Description => "discover on all voxels of 8 people, against release 1.1, which needs 15 GB of memory.";

    public async Task RunAsync()
    {
        Console.WriteLine(
            $"Simulated: {Stimuli} stimuli and {Columns} candidates; discover --folds 10 on two threads, with reports; "
            + $"{Simd.Name} kernels.");
        var brain = new SimulatedBrain(Stimuli, Columns);
        var ordinary = await AgainstReleaseAsync(brain);
        var morePeople = await GrownAsync(brain, MorePeople, Voxels, ordinary);

        // Cost is taken as linear in the voxels of all participants, along the line through the two studies above.
        var reach = ((double)People * (MoreVoxels - Voxels)) / ((MorePeople - People) * Voxels);
        var megabytes = double.Lerp(ordinary.PeakMegabytes, morePeople.PeakMegabytes, reach);
        if (1.5e6 * megabytes < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            await GrownAsync(brain, People, MoreVoxels, ordinary);
            return;
        }

        Console.WriteLine(
            $"Projected, since it may not fit this machine: {People} people with {MoreVoxels} voxels take "
            + $"{double.Lerp(ordinary.CpuSeconds, morePeople.CpuSeconds, reach):F0} s of CPU and {megabytes:F0} MB.");
    }

    private static async Task<ProcessCost> AgainstReleaseAsync(SimulatedBrain brain)
    {
        var release = await Tools.ReleaseAsync();
        using var files = new StudyFiles(brain);
        var command = Write(brain, files, People, Voxels);
        var before = await release.RunAsync(command, files.PathOf("before"));
        var after = await Tools.Current.RunAsync(command, files.PathOf("after"));
        var agrees = BasesOf("before").SequenceEqual(BasesOf("after"));
        Console.WriteLine($"{release.Name}: {before.CpuSeconds:F1} s of CPU, {before.PeakMegabytes:F0} MB");
        Console.WriteLine(
            $"{People} people, {Voxels} voxels: {Describe(after)}; against the release, "
            + $"{after.CpuSeconds / before.CpuSeconds:F2} of the time, {after.PeakMegabytes / before.PeakMegabytes:F2} of the "
            + $"memory, {DetailBytes("after") / DetailBytes("before"):F2} of the bytes of per-voxel results, "
            + $"and {(agrees ? "the same" : "OTHER")} words in the folds");
        return after;

        IEnumerable<string> BasesOf(string run) => StudyRunFiles.Read(files.PathOf(run)).Series
            .Where(series => series.Key.Protocol == SeriesKind.Group)
            .SelectMany(series => series.Fits)
            .SelectMany(fit => fit.Basis);

        double DetailBytes(string run) => new DirectoryInfo(files.PathOf(run)).GetFiles("details.*").Sum(file => file.Length);
    }

    private static async Task<ProcessCost> GrownAsync(SimulatedBrain brain, int people, int voxels, ProcessCost ordinary)
    {
        using var files = new StudyFiles(brain);
        var cost = await Tools.Current.RunAsync(Write(brain, files, people, voxels), files.PathOf("run"));
        Console.WriteLine(
            $"{people} people, {voxels} voxels: {Describe(cost)}; {(double)people * voxels / (People * Voxels):F2} times the "
            + $"data take {cost.CpuSeconds / ordinary.CpuSeconds:F2} times the time and "
            + $"{cost.PeakMegabytes / ordinary.PeakMegabytes:F2} times the memory");
        return cost;
    }

    /// <summary>Writes a study, and returns the command that runs it.</summary>
    private static string[] Write(SimulatedBrain brain, StudyFiles files, int people, int voxels)
    {
        int[] stimuli = [.. Enumerable.Range(0, Stimuli)];
        var responses = Enumerable.Range(1, people)
            .Select(person => files.WriteRun($"sub-{person:D2}", brain.Presentations(voxels).First(), stimuli))
            .ToList();

        // The run that is measured needs the memory that the simulation took.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var features = files.PathOf("features.csv");
        return ["discover", "--responses", .. responses, "--features", features, "--folds", "10", "--threads", "2"];
    }

    private static string Describe(ProcessCost cost)
    {
        var forecast = 1e3 * double.Parse(Forecast().Match(cost.Messages).Groups[1].Value, CultureInfo.InvariantCulture);
        return $"{cost.CpuSeconds:F1} s of CPU, {cost.PeakMegabytes:F0} MB, "
            + $"forecast at {forecast / cost.PeakMegabytes:F2} of that";
    }

    [GeneratedRegex(@"needs about ([\d.]+) GB")]
    private static partial Regex Forecast();
}
