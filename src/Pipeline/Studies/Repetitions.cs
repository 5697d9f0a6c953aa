using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Runs the whole protocol again on variants of the study. Of each, only the series' figures are kept.</summary>
/// <param name="phase">Where the figures are stored.</param>
/// <param name="noun">What one variant is called.</param>
/// <param name="count">How many there are.</param>
/// <param name="variant">Makes one from its number, counted from 0.</param>
internal sealed class Repetitions(string phase, string noun, int count, Func<int, Experiment> variant)
{
    // A half has a quarter of the pairs, and each of its fits is smaller too.
    private const double CostOfHalf = 0.12;

    private double Weight { get; init; } = 1;

    private double StepCosts { get; init; }

    public static Repetitions Permuted(Experiment experiment) =>
        new("permutations", "Permutation", experiment.Settings.Permutations, item => experiment.Permuted(item + 1))
        {
            StepCosts = experiment.Settings.Protocol.Steps(Purpose.Permutation).Sum(step => step.Cost),
        };

    public static Repetitions InHalves(Experiment experiment) =>
        new("halves", "Half", experiment.Settings.Intervals ? Halves.Count : 0, item => Halves.Of(experiment, item))
        {
            StepCosts = experiment.Settings.Protocol.Steps(Purpose.Half).Sum(step => step.Cost),
            Weight = CostOfHalf,
        };

    /// <summary>A shard's share of them on the timeline.</summary>
    public double Cost(Shard shard) => Weight * StepCosts * Enumerable.Range(0, count).Count(shard.Owns);

    public async Task RunAsync(PassContext context, Shard shard, CancellationToken cancellation)
    {
        foreach (var item in Enumerable.Range(0, count).Where(shard.Owns))
        {
            if (context.Work.Find(phase, item) is not null)
            {
                context.Timeline.Next(Weight * StepCosts);
                continue;
            }

            var experiment = variant(item);
            var name = $"{noun.ToLowerInvariant()}-{item + 1}";
            var pass = new ProtocolPass(experiment, context, name, $"{noun} {item + 1} of {count}: ") { Weight = Weight };
            var series = await pass.CompleteAsync(cancellation);

            // A variant has its own representatives, so their joined series match none of the real run's.
            var kept = series.FindAll(one => one.Key.Protocol != SeriesKind.Representatives);
            var outcome = new Outcome(kept.ConvertAll(one => one.Tally), FitAudit.Of(series, experiment.Settings.Size))
            {
                Values = [.. kept.SelectMany(one => one.ByStimulus).Select(one => one.Value)],
            };
            context.Work.Put(phase, item, StoredItems.Encode(outcome));
            pass.Discard();
        }
    }

    /// <summary>A series that some variant lacks is left out. That happens where an earlier release stored the variant.</summary>
    public Repeated Read(IWorkspace work)
    {
        var outcomes = Enumerable.Range(0, count).Select(item => work.Require<Outcome>(phase, item)).ToList();
        var tallies = outcomes.SelectMany(outcome => outcome.Scores).GroupBy(tally => tally.Key)
            .Where(series => series.Count() == count)
            .ToList();
        var values = outcomes.SelectMany(outcome => outcome.Values).GroupBy(figure => figure.Key, figure => figure.Value)
            .Where(series => series.Count() == count);
        return new Repeated(
            tallies.ConvertAll(series => new NullDistribution(series.Key, [.. series.Select(tally => tally.Correct)])),
            tallies.ConvertAll(series => new HalfAccuracies(series.Key, [.. series.Select(tally => tally.Accuracy)])),
            [.. values.Select(series => new RepeatedValues(series.Key, [.. series]))],
            new FitAudit(outcomes.Sum(one => one.Audit.Selections), outcomes.Sum(one => one.Audit.Uncertified), 0, 0),
            IsIncomplete: outcomes.Exists(outcome => outcome.Values.Count == 0));
    }

    private sealed record Outcome(IReadOnlyList<Tally> Scores, FitAudit Audit)
    {
        public IReadOnlyList<ScoreValue> Values { get; init; } = [];
    }
}

/// <summary>Each series' figures, in the order of the variants.</summary>
/// <param name="Counts">The correct pairs, under the pair scores.</param>
/// <param name="Accuracies">The same as shares of all pairs.</param>
/// <param name="Values">The figures under the scores whose unit is the stimulus.</param>
/// <param name="Audit">How the variants' selections went.</param>
/// <param name="IsIncomplete">Whether an earlier release stored some variant, without such scores.</param>
internal sealed record Repeated(
    IReadOnlyList<NullDistribution> Counts,
    IReadOnlyList<HalfAccuracies> Accuracies,
    IReadOnlyList<RepeatedValues> Values,
    FitAudit Audit,
    bool IsIncomplete);
