using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>How often a report claims an axis or a voxel where there is none, and finds those that are planted.</summary>
internal sealed class ClaimsBenchmark : IBenchmarkCommand
{
    private const int Studies = 200;
    private const int FirstSeed = 20_001;
    private const int PatchVoxels = 30;

    public string Name => "claims";

    public string Description => $"How often axes and voxels are claimed, in {Studies} or more simulated studies per setting.";

    public Task RunAsync()
    {
        var study = new SimulatedStudy { Candidates = 200, Voxels = 200 };
        var tenFold = new ProtocolSettings(Protocol.Discover)
        {
            Methods = [Method.Omr],
            Splitter = Splitter.KFold(10),
            BasisSize = 15,
        };
        var byCmr = tenFold with { Methods = [Method.Cmr], BasisSize = 25 };
        var leaveTwoOut = tenFold with { Splitter = Splitter.LeaveTwoOut, BasisSize = 6 };
        var testSet = Splitter.Test(Enumerable.Range(1, 40).Select(number => $"noun{number:D4}"));

        Console.WriteLine("Simulated images. A cell has the share of studies with an axis, and that with a voxel.");
        Console.WriteLine("| Study | Noise | Correlated | Shared | Four axes: found | A fifth | Patch: found | False finds |");
        Measure("OMR, 10-fold", study, tenFold);
        Measure("CMR, 25 of 1,000 words", study with { Candidates = 1000 }, byCmr);
        Measure("Nine participants, 5-fold", study with { Participants = 9 }, tenFold with { Splitter = Splitter.KFold(5) });
        Measure("One participant, 2,000 voxels", study with { Participants = 1, Voxels = 2000 }, tenFold);
        Measure("40 of 120 stimuli as a test set", study with { Stimuli = 120 }, tenFold with { Splitter = testSet }, 1000);
        Measure("Five confounds", study with { Confounds = 5 }, tenFold);
        Measure("evaluate, OMR", study, tenFold with { Protocol = Protocol.Evaluate });
        Measure("Leave-two-out, 24 stimuli, 6 words", study with { Stimuli = 24, Candidates = 40 }, leaveTwoOut);
        return Task.CompletedTask;
    }

    private static void Measure(string label, SimulatedStudy study, ProtocolSettings settings, int studies = Studies)
    {
        SimulatedStudy[] noise = [study, study with { SharedNoise = 3 }, study with { Hidden = 1 }];
        var falseClaims = noise.Select(Run).Select(claims =>
            $"{Share(claims, one => one.AxesHeld > 0)}, {Share(claims, one => one.HasVoxel)}");

        var axes = Run(study with { Planted = 1 });
        var patches = Run(study with { Planted = 2, PlantedVoxels = PatchVoxels }).SelectMany(claims => claims.Voxels).ToList();
        var found = patches.Average(voxels => voxels.Count(voxel => voxel < PatchVoxels) / (double)PatchVoxels);
        var mistaken = patches.Average(voxels => voxels.Count(voxel => voxel >= PatchVoxels) / Math.Max(1.0, voxels.Length));
        Console.WriteLine(
            $"| {label} | {string.Join(" | ", falseClaims)} | {axes.Average(one => one.AxesHeld):F1} | " +
            $"{Share(axes, one => one.AxesHeld > SimulatedStudy.PlantedWords)} | {100 * found:F0}% | {100 * mistaken:F1}% |");

        List<Claims> Run(SimulatedStudy kind) => Repeats.Over(FirstSeed, studies, (seed, fitter) =>
            Claims.Of(Experiment.Of(kind.Draw(seed, seed), settings with { Seed = seed }, []), fitter));
    }

    private static string Share(List<Claims> studies, Func<Claims, bool> counts) =>
        $"{100.0 * studies.Count(counts) / studies.Count:F1}%";
}
