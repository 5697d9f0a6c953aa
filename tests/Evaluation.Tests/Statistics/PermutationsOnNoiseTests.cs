using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Protocols;

namespace NeuroBasis.Evaluation.Tests.Statistics;

public class PermutationsOnNoiseTests
{
    private const int Participants = 100;
    private const int Stimuli = 10;
    private const int Columns = 6;

    [Fact]
    public void P_values_of_the_real_protocol_are_about_uniform()
    {
        var random = new MersenneTwister(1);
        var participants = Names(Participants).Select(name => new Participant(name, Columns, CentredNoise(random)));
        var study = new Study("noise", Names(Stimuli), [.. participants]);
        var features = new FeatureTable("noise", FeatureKind.Values, Names(Columns), CentredNoise(random), [0, 1, 2, 3]);
        var settings = new ProtocolSettings(Protocol.Evaluate) { Methods = [Method.Ridge] };
        var experiment = Simulated.Experiment(study, features, settings);

        var permuted = Enumerable.Range(1, 19).Select(number => Correct(experiment.Permuted(number))).ToList();
        var pValues = Correct(experiment)
            .Select((observed, person) => PermutationTest.PValue(observed, permuted.ConvertAll(scores => 1.0 * scores[person])))
            .ToList();

        // Kolmogorov and Smirnov's 1% bound for 100 values is 0.163.
        Assert.All(Enumerable.Range(1, 20).Select(step => step / 20.0), level =>
            Assert.InRange(pValues.Count(value => value <= level) / (double)Participants, level - 0.163, level + 0.163));
        Assert.InRange(pValues.Count(value => value <= 0.05), 1, 11);
    }

    private static int[] Correct(Experiment experiment) => [.. Simulated.Run(experiment).Select(series => series.Correct)];

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(number => $"name{number}")];

    private static double[] CentredNoise(Random random)
    {
        var values = Normal.Samples(random, 0, 1).Take(Stimuli * Columns).ToList();
        var means = values.Index().GroupBy(cell => cell.Index % Columns, cell => cell.Item)
            .Select(column => column.Average()).ToList();
        return [.. values.Select((value, cell) => value - means[cell % Columns])];
    }
}
