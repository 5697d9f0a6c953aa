using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>Runs the whole protocol again on variants of the study. Of each, only the counts of correct pairs are kept.</summary>
/// <param name="phase">Where the counts are stored.</param>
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
            var tallies = series.Where(one => one.Key.Protocol != SeriesKind.Representatives).Select(one => one.Tally);
            var outcome = new Outcome([.. tallies], FitAudit.Of(series, experiment.Settings.Size));
            context.Work.Put(phase, item, StoredItems.Encode(outcome));
            pass.Discard();
        }
    }

    /// <summary>Each series' counts, in the order of the variants, and how their selections went.</summary>
    public (ILookup<SeriesKey, Tally> Tallies, FitAudit Audit) Read(IWorkspace work)
    {
        var outcomes = Enumerable.Range(0, count).Select(item => work.Require<Outcome>(phase, item)).ToList();
        var audit = new FitAudit(
            outcomes.Sum(outcome => outcome.Audit.Selections), outcomes.Sum(outcome => outcome.Audit.Uncertified), 0, 0);
        return (outcomes.SelectMany(outcome => outcome.Scores).ToLookup(tally => tally.Key), audit);
    }

    private sealed record Outcome(IReadOnlyList<Tally> Scores, FitAudit Audit);
}
