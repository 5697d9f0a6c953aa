using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>
/// Reruns the whole protocol under permuted labels. Of each permutation, only the counts of correct folds are kept.
/// </summary>
internal sealed class Permutations(Experiment experiment, IWorkspace work, ThreadLocal<FoldFitter> fitters)
{
    private const string Phase = "permutations";

    private int Count => experiment.Settings.Permutations;

    public async Task RunAsync(Shard shard, CancellationToken cancellation)
    {
        foreach (var item in Enumerable.Range(0, Count).Where(shard.Owns).Where(item => work.Find(Phase, item) is null))
        {
            var number = item + 1;
            var pass = new ProtocolPass(
                experiment.Permuted(number), work, fitters, $"permutation-{number}", $"Permutation {number} of {Count}: ");
            var series = await pass.CompleteAsync(cancellation);

            // A permutation has its own representatives, so their joined series match none of the real run's.
            var scores = series.Where(one => one.Key.Protocol != Protocol.Representatives)
                .Select(one => new Score(one.Key, one.Correct));
            work.Put(
                Phase, item, StoredItems.Encode(new Outcome([.. scores], FitAudit.Of(series, experiment.Settings.BasisSize))));
            pass.Discard();
        }
    }

    /// <summary>The null distributions, and a message if any permuted fit is not certified.</summary>
    public (List<NullDistribution> Distributions, string? Failure) Read()
    {
        var outcomes = Enumerable.Range(0, Count).Select(item => work.Require<Outcome>(Phase, item)).ToList();
        var audit = new FitAudit(
            outcomes.Sum(outcome => outcome.Audit.Selections), outcomes.Sum(outcome => outcome.Audit.Uncertified), 0, 0);
        var distributions = outcomes.SelectMany(outcome => outcome.Scores)
            .GroupBy(score => score.Key, score => score.Correct)
            .Select(counts => new NullDistribution(counts.Key, [.. counts]));
        return ([.. distributions], audit.Failure("selections under permuted labels"));
    }

    private sealed record Score(SeriesKey Key, int Correct);

    private sealed record Outcome(IReadOnlyList<Score> Scores, FitAudit Audit);
}
