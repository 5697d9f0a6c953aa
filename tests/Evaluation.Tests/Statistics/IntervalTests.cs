using NeuroBasis.Benchmarks.Statistics;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Tests.Statistics;

/// <summary>A quick guard. The coverage benchmark measures many more settings.</summary>
public class IntervalTests
{
    [Theory]
    [InlineData(0, null)]
    [InlineData(0.25, null)]
    [InlineData(0.25, "r2")]
    [InlineData(0.05, "rank")]
    public void Intervals_hold_the_true_figure_and_are_not_much_too_wide(double signal, string? score)
    {
        var settings = new ProtocolSettings(Protocol.Evaluate)
        {
            Methods = [Method.Ridge],
            Splitter = Splitter.KFold(3),
            FurtherScores = [Score.Rank],
        };
        var study = new SimulatedStudy { Stimuli = 36, Candidates = 24, Voxels = 24, Participants = 4, LikeTable = signal };
        if (score == Score.Rank.Name)
        {
            study = study with { OtherWords = 40 };
        }

        var fitter = new FoldFitter();
        var studies = Enumerable.Range(1, 80)
            .Select(seed => Repeats.Estimates(Experiment.Of(study.Draw(0, seed), settings with { Seed = seed }, []), fitter))
            .ToList();

        var (participant, mean, difference) = CoverageResult.Of(
            studies,
            key => key.Score == score && key.Participant is "S0001" or "S0002",
            key => key.Score == score && key.Participant is "S0003" or "S0004");

        Assert.All([participant, mean, difference], result =>
        {
            Assert.InRange(result.Covered, 0.9, 1);
            Assert.InRange(result.Width, 0.9, score is null ? 1.6 : 2);
        });
    }

    [Fact]
    public void An_interval_is_students_t_on_a_quarter_of_the_squared_differences()
    {
        var halves = Enumerable.Range(0, Halves.Count).Select(half => half % 4 is 0 or 3 ? 0.75 : 0.65);
        var estimate = Estimate.Of(new SeriesKey(SeriesKind.Group, "", "", ""), 0.7, halves, 60);

        Assert.Equal(0.7 - (2.228 * 0.05), estimate.Low!.Value, 1e-4);
        var perfect = estimate with { Value = 1, HalfDifferences = new double[Halves.Splits] };
        Assert.Equal((1 - (1.0 / 60), 1), (perfect.Low, perfect.High));
        Assert.Null(estimate.Minus(estimate with { HalfDifferences = null }).Low);
    }
}
