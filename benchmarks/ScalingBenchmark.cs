using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Benchmarks;

/// <summary>How time and memory grow with each size, on simulated studies.</summary>
internal sealed class ScalingBenchmark : IBenchmarkCommand
{
    private const int Participants = 3;
    private const int Topics = 12;

    public string Name => "scaling";

    public string Description => "Growth of time and memory with candidates, voxels, stimuli and per-fold voxel choice.";

    public Task RunAsync()
    {
        var baseline = new Size("baseline", 60, 5_000, 500, 0, 120);
        Size[] sizes =
        [
            baseline,
            baseline with { Label = "10 x candidates", Words = 50_000, Folds = 30 },
            baseline with { Label = "40 x voxels", Voxels = 20_000, Folds = 12 },
            baseline with { Label = "3 x stimuli", Stimuli = 180, Folds = 40 },
            baseline with { Label = "500 of 21,764 voxels per fold", Voxels = 21_764, Presentations = 6 },
        ];
        Console.WriteLine(
            $"Simulated: {Participants} participants, CMR and OMR, one thread. Memory is the live heap with the data.");
        (double Seconds, double Bytes)? first = null;
        foreach (var size in sizes)
        {
            var (seconds, bytes) = Cost(size);
            first ??= (seconds, bytes);
            Console.WriteLine(
                $"{size.Label,-30}{seconds * 1e3,7:F2} ms per selection ({seconds / first.Value.Seconds,4:F1} x)"
                + $"{bytes / 1e6,6:F0} MB ({bytes / first.Value.Bytes,4:F1} x); "
                + $"all {size.Stimuli * (size.Stimuli - 1) / 2} folds of a participant: "
                + $"{seconds * size.Stimuli * (size.Stimuli - 1):F1} s");
        }

        return Task.CompletedTask;
    }

    private static (double Seconds, double Bytes) Cost(Size size)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var plan = EvaluateProtocol.OwnFolds(Simulate(size));
        var fitter = new FoldFitter();
        var seconds = Measure.SecondsPerCall(size.Folds, call =>
        {
            var fold = plan.Prepare(call * plan.Folds.Count / size.Folds);
            if (plan.Fit(fitter, fold, default).Exists(fit => !(fit.Gap <= 1e-6)))
            {
                throw new InvalidOperationException($"A fit of '{size.Label}' is not certified.");
            }
        });
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive((plan, fitter));
        return (seconds / plan.Outputs.Count, bytes);
    }

    // Words and voxels are noisy mixtures of the same few topics, so that words are correlated and partly predictive.
    private static Experiment Simulate(Size size)
    {
        var normal = new Normal(new Random(1));
        var topics = normal.Samples().Take(size.Stimuli * Topics).ToArray();
        var participants = Enumerable.Range(1, Participants).Select(number =>
        {
            var images = Mixtures(size.Voxels);
            return new Participant($"S{number}", size.Voxels, images)
            {
                Presentations = [.. Enumerable.Range(0, size.Presentations).Select(
                    _ => Array.ConvertAll(images, value => (float)(value + normal.Sample())))],
            };
        });
        var study = new Study("simulated", Names(size.Stimuli), [.. participants]);
        var table = new FeatureTable(
            "simulated", FeatureKind.Values, Names(size.Words), Mixtures(size.Words), [.. Enumerable.Range(0, size.Words)]);
        return Experiment.Of(new StudyData(study, [table]), new ProtocolSettings(Protocol.Evaluate), []);

        double[] Mixtures(int columns)
        {
            var loadings = normal.Samples().Take(columns * Topics).ToArray();
            return
            [
                .. Enumerable.Range(0, size.Stimuli * columns).Select(cell => normal.Sample() + (0.2 * Enumerable.Range(0, Topics)
                    .Sum(topic => topics[(cell / columns * Topics) + topic] * loadings[(cell % columns * Topics) + topic]))),
            ];
        }
    }

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(index => $"w{index:D6}")];

    private sealed record Size(string Label, int Stimuli, int Words, int Voxels, int Presentations, int Folds);
}
