using NeuroBasis.Benchmarks.Statistics;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Tests.Statistics;

public class StimulusTestTests
{
    // Student's sleep data, for which a paired t-test gives t = 4.0621 and p = 0.002833.
    private static readonly double[] Differences = [1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4];

    [Fact]
    public void The_p_value_is_that_of_a_paired_t_test()
    {
        var test = StimulusTest.Of([Errors(new double[10])], [Errors(Differences)], units: null);

        Assert.Equal(0.0158, test.Difference, 1e-12);
        Assert.Equal(0.002833, test.PValue!.Value, 1e-6);
    }

    [Fact]
    public void Copies_of_a_stimulus_in_one_group_count_once()
    {
        var test = StimulusTest.Of(
            [Errors(new double[20])], [Errors([.. Differences, .. Differences])],
            [.. Enumerable.Range(0, 20).Select(row => row % 10)]);

        Assert.Equal(0.002833, test.PValue!.Value, 1e-6);
    }

    [Fact]
    public void Equal_models_and_few_stimuli_give_no_finding()
    {
        Assert.Equal(1, StimulusTest.Of([Errors(Differences)], [Errors(Differences)], null).PValue!.Value, 1e-9);
        Assert.Null(StimulusTest.Of([Errors(new double[4])], [Errors(Differences[..4])], null).PValue);
    }

    // The other basis has an R² of about 0.5, and each stimulus's error falls by about the lead.
    [Theory]
    [InlineData(SeriesKind.BrainFree, 2, false)]
    [InlineData(SeriesKind.BrainFree, 3, true)]
    [InlineData(SeriesKind.Random, 2, true)]
    public void A_lead_over_the_brain_free_basis_must_reach_a_twentieth_of_its_figure(string kind, double lead, bool counts)
    {
        var other = Errors([.. Differences.Select(jitter => 50 + (jitter / 100))]);

        var test = StimulusTest.Of(
            [Errors([.. Differences.Select(_ => 50 - lead)])], [other with { Key = other.Key with { Protocol = kind } }], null);

        Assert.InRange(test.PValue!.Value, 0, 1e-6);
        Assert.Equal(counts, test.IsEstablished);
    }

    /// <summary>A quick guard. The verdicts benchmark measures studies of full size.</summary>
    [Theory]
    [InlineData(0, 0, 0, 0.05)]
    [InlineData(0.3, 0, 0, 0.05)]
    [InlineData(0, 2, 0.8, 1)]
    public void The_images_matter_where_words_are_planted_and_seldom_elsewhere(
        double hidden, double planted, double least, double most)
    {
        var study = new SimulatedStudy { Candidates = 200, Voxels = 100, LikeTable = 0.2, Hidden = hidden, Planted = planted };
        var settings =
            new ProtocolSettings(Protocol.Discover) { Methods = [Method.Omr], Splitter = Splitter.KFold(5), BasisSize = 12 };
        var fitter = new FoldFitter();

        var tests = Enumerable.Range(1, 60)
            .Select(seed => Repeats.ImagesTest(Experiment.Of(study.Draw(seed, seed), settings with { Seed = seed }, []), fitter));

        Assert.InRange(tests.Average(test => test is { Difference: > 0, IsEstablished: true } ? 1.0 : 0), least, most);
    }

    private static StimulusSeries Errors(double[] errors) => new(
        Score.VarianceExplained.KeyFor(new SeriesKey("", "", "", "")),
        [.. Enumerable.Range(0, errors.Length)],
        [errors, [.. errors.Select(_ => 100.0)]]);
}
