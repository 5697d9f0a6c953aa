using NeuroBasis.Benchmarks.Coverage;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Tests.Statistics;

/// <summary>A quick guard. The coverage benchmark measures many more settings.</summary>
public class IntervalTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void Intervals_hold_the_true_accuracy_and_are_not_much_too_wide(double signal)
    {
        var settings = new ProtocolSettings(Protocol.Evaluate) { Methods = [Method.Ridge], Splitter = Splitter.KFold(3) };
        var (setting, fitter) = (new CoverageSetting(settings, 36, signal) { Participants = 4 }, new FoldFitter());
        var studies = Enumerable.Range(1, 80).Select(study => setting.Run(study, fitter)).ToList();

        var (participant, mean, difference) = CoverageResult.Of(
            studies, key => key.Participant is "S001" or "S002", key => key.Participant is "S003" or "S004");

        Assert.All([participant, mean, difference], result =>
        {
            Assert.InRange(result.Covered, 0.9, 1);
            Assert.InRange(result.Width, 0.9, 1.6);
        });
    }

    [Fact]
    public void An_interval_is_students_t_on_a_quarter_of_the_squared_differences()
    {
        var estimate =
            new Estimate(0.7, [.. Enumerable.Range(0, Halves.Splits).Select(split => split % 2 == 0 ? 0.1 : -0.1)], 60);

        Assert.Equal(0.7 - (2.228 * 0.05), estimate.Low!.Value, 1e-4);
        var perfect = estimate with { Value = 1, HalfDifferences = new double[Halves.Splits] };
        Assert.Equal((1 - (1.0 / 60), 1), (perfect.Low, perfect.High));
        Assert.Null(estimate.Minus(estimate with { HalfDifferences = null }).Low);
    }
}
