using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Embeddings;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>How often discover says that the images mattered, where they did and where they did not.</summary>
internal sealed class VerdictBenchmark : IBenchmarkCommand
{
    private const int Studies = 200;
    private const int FirstSeed = 8001;

    public string Name => "verdicts";

    public string Description => $"How often the images are said to matter, in {Studies} simulated studies per setting.";

    public async Task RunAsync()
    {
        var inputs = new StudyInputs { Features = [new FeatureSource("similarity")], WordModel = new MiniLm() };
        var similarity = (await StudyLoader.LoadAsync(inputs, new Progress<ProgressUpdate>(), default)).Features[0];
        var real = new SimulatedStudy { Table = similarity };
        var drawn = new SimulatedStudy();
        var tenFold = new ProtocolSettings(Protocol.Discover) { Methods = [Method.Cmr], Splitter = Splitter.KFold(10) };
        var testSet = Splitter.Test(Enumerable.Range(1, 40).Select(number => $"noun{number:D4}"));

        Console.WriteLine("Simulated images. Each cell is the share of studies whose verdict is Yes.");
        Console.WriteLine("| Study | Noise | Like the table, 0.3 | 2 | 0.3, and shared | Planted, 0.2 | 1 | 4 |");
        Measure("similarity, CMR, 10-fold", real, tenFold);
        Measure("A drawn table, CMR, 10-fold", drawn, tenFold);
        Measure(
            "A drawn table, OMR, 10-fold x4", drawn, tenFold with { Methods = [Method.Omr], Splitter = Splitter.KFold(10, 4) });
        Measure("Nine participants, OMR, 10-fold", drawn with { Participants = 9 }, tenFold with { Methods = [Method.Omr] });
        Measure("CMR, 40 of 160 stimuli as a test set", drawn with { Stimuli = 160 }, tenFold with { Splitter = testSet });
    }

    private static void Measure(string label, SimulatedStudy study, ProtocolSettings settings)
    {
        SimulatedStudy[] kinds =
        [
            study,
            study with { LikeTable = 0.3 },
            study with { LikeTable = 2 },
            study with { LikeTable = 0.3, Hidden = 0.3 },
            study with { Planted = 0.2 },
            study with { Planted = 1 },
            study with { Planted = 4 },
        ];
        var shares = kinds.Select(kind => Repeats
            .Over(FirstSeed, Studies, (seed, fitter) =>
                Repeats.ImagesTest(Experiment.Of(kind.Draw(seed, seed), settings with { Seed = seed }, []), fitter))
            .Average(test => test is { Difference: > 0, IsEstablished: true } ? 100.0 : 0));
        Console.WriteLine($"| {label} | {string.Join(" | ", shares.Select(share => $"{share:F1}%"))} |");
    }
}
