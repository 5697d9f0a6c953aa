using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>
/// How often the 95% intervals hold the true figure, and how wide they are. A setting's participants stay the same from study
/// to study, and its stimuli are drawn anew, which is the variation that an interval claims to cover.
/// </summary>
internal sealed class CoverageBenchmark : IBenchmarkCommand
{
    private const int Studies = 150;
    private const int FirstSeed = 7001;

    public string Name => "coverage";

    public string Description => $"Coverage and width of the 95% intervals, on {Studies} simulated studies per setting.";

    public Task RunAsync()
    {
        var study = new SimulatedStudy();
        var planted = study with { LikeTable = 0.1, Planted = 0.1 };
        var tenFold = new ProtocolSettings(Protocol.Discover) { Splitter = Splitter.KFold(10) };
        var testSet = Splitter.Test(Enumerable.Range(1, 40).Select(number => $"noun{number:D4}"));

        Console.WriteLine("Simulated data. Each figure has its coverage, and its width over that which its true spread needs.");
        Console.WriteLine("| Setting | Basis | Score | Figure | Participant | Mean | Less brain-free | Less random words |");
        Measure("Planted words", planted, tenFold);
        Measure("Like the table, with a shared signal", study with { LikeTable = 0.1, Hidden = 0.1 }, tenFold);
        Measure("Noise alone", study, tenFold);
        Measure("Planted words, with a test set", planted with { Stimuli = 160 }, tenFold with { Splitter = testSet });
        return Task.CompletedTask;
    }

    private static void Measure(string label, SimulatedStudy study, ProtocolSettings settings)
    {
        var studies = Repeats.Over(FirstSeed, Studies, (seed, fitter) =>
            Repeats.Estimates(Experiment.Of(study.Draw(FirstSeed, seed), settings with { Seed = seed }, []), fitter));
        foreach (var method in settings.MethodsOrDefault)
        {
            foreach (var score in new Score[] { Score.Cosine, Score.VarianceExplained })
            {
                Func<SeriesKey, bool> Row(string kind) => key => key.Protocol == kind && Score.Named(key.Score) == score
                    && (kind != SeriesKind.Group || key.Method == method.Name);
                var (participant, mean, lessBrainFree) =
                    CoverageResult.Of(studies, Row(SeriesKind.Group), Row(SeriesKind.BrainFree));
                var lessRandom = CoverageResult.Of(studies, Row(SeriesKind.Group), Row(SeriesKind.Random)).Difference;
                Console.WriteLine(
                    $"| {label} | {method} | {score.Label} | {mean.Value:F2} | {Cell(participant)} | {Cell(mean)} | " +
                    $"{Cell(lessBrainFree)} | {Cell(lessRandom)} |");
            }
        }

        static string Cell(CoverageResult result) => $"{100 * result.Covered:F0}%, {result.Width:F1}";
    }
}
