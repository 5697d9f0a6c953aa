using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;

namespace NeuroBasis.Benchmarks.Coverage;

/// <summary>How often the 95% intervals hold the true figure, and how wide they are.</summary>
internal sealed class CoverageBenchmark : IBenchmarkCommand
{
    private const int Studies = 400;
    private const int FirstSeed = 1001;

    private static readonly Row Cmr = new("CMR", SeriesKind.Selection, Method.Cmr);
    private static readonly Row Ridge = new("Ridge", SeriesKind.Fixed, Method.Ridge);
    private static readonly Row Group = new("Group", SeriesKind.Group, Method.Omr);
    private static readonly Row BrainFree = new("brain-free", SeriesKind.BrainFree, Method.Omr);
    private static readonly Row Drawn = new("Random", SeriesKind.Random, Method.Ridge);
    private static readonly Row HeldOut = new("Held-out", SeriesKind.HeldOut, Method.Omr);

    public string Name => "coverage";

    public string Description => $"Coverage and width of the 95% intervals, on {Studies} simulated studies per setting.";

    public Task RunAsync()
    {
        Console.WriteLine("Simulated data. Each figure has its coverage, and its width over that which its true spread needs.");
        Console.WriteLine("| Folds | Signal | Basis | Accuracy | Participant | Mean | Difference | From |");
        foreach (var (splitter, stimuli, size) in new[] { (Splitter.KFold(5), 60, 8), (Splitter.LeaveTwoOut, 30, 4) })
        {
            foreach (var signal in new[] { 0, 0.5 })
            {
                CoverageSetting Setting(Protocol protocol, params Method[] methods) =>
                    new(new(protocol) { Methods = methods, Splitter = splitter, BasisSize = size }, stimuli, signal);
                Measure(Setting(Protocol.Evaluate, Method.Cmr, Method.Ridge), (Ridge, Cmr), (Cmr, Ridge));
                Measure(
                    Setting(Protocol.Discover, Method.Omr),
                    (Group, BrainFree), (Group.Whitened, BrainFree.Whitened), (Drawn, Group));
                if (!splitter.Equals(Splitter.LeaveTwoOut))
                {
                    var own = new Row("own selection", SeriesKind.Selection, Method.Omr);
                    Measure(Setting(Protocol.Reproduce, Method.Omr) with { Participants = 4 }, (HeldOut, own));
                }
            }
        }

        return Task.CompletedTask;
    }

    private static void Measure(CoverageSetting setting, params (Row Row, Row Other)[] rows)
    {
        using var fitters = new ThreadLocal<FoldFitter>(() => new FoldFitter());
        var studies =
            ParallelEnumerable.Range(FirstSeed, Studies).AsOrdered().Select(study => setting.Run(study, fitters.Value!)).ToList();
        foreach (var (row, other) in rows)
        {
            var (participant, mean, difference) = CoverageResult.Of(studies, row.Has, other.Has);
            Console.WriteLine(
                $"| {setting.Settings.Splitter} | {setting.Signal} | {row.Label} | {mean.Value:F2} | {Cell(participant)} | " +
                $"{Cell(mean)} | {Cell(difference)} | {other.Label} |");
        }

        static string Cell(CoverageResult result) => $"{100 * result.Covered:F1}%, {result.Width:F2}";
    }

    private sealed record Row(string Label, string Kind, Method Method, string? ScoreName = null)
    {
        public Row Whitened => this with { Label = $"{Label}, whitened", ScoreName = Score.Whitened.Name };

        public bool Has(SeriesKey key) => key.Protocol == Kind && key.Method == Method.Name && key.Score == ScoreName;
    }
}
