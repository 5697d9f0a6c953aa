using CsCheck;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Tests.Statistics;

public class PermutationTestTests
{
    [Theory]
    [InlineData(9, 0.2)]
    [InlineData(7, 0.6)]
    [InlineData(0, 1.0)]
    public void Ties_count_against_the_observed_score_and_p_is_never_zero(int observed, double expected) =>
        Assert.Equal(expected, PermutationTest.PValue(observed, [3, 7, 8, 5]));

    [Fact]
    public void A_score_exceeds_the_level_exactly_when_p_is_at_most_five_percent() =>
        Gen.Select(Gen.Int[0, 60].Select(count => (double)count).Array[1, 130], Gen.Int[50, 62]).Sample(
            (permuted, observed) => Assert.Equal(
                PermutationTest.PValue(observed, permuted) <= 0.05, observed > PermutationTest.FivePercentLevel(permuted)),
            seed: "0N0XIzNsQ0O2",
            iter: 2000);
}
