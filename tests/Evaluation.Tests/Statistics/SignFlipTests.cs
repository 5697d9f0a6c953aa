using CsCheck;
using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation.Statistics;

namespace NeuroBasis.Evaluation.Tests.Statistics;

public class SignFlipTests
{
    [Fact]
    public void The_p_value_equals_a_listing_of_every_choice_of_signs() => Gen.Int[-40, 40].Array[1, 11].Sample(
        differences =>
        {
            var choices = 1 << differences.Length;
            var asExtreme = Enumerable.Range(0, choices).Count(signs =>
                Math.Abs(differences.Select((value, bit) => ((signs >> bit) & 1) == 1 ? -value : value).Sum())
                >= Math.Abs(differences.Sum()));

            Assert.Equal((double)asExtreme / choices, SignFlip.PValue(differences), 1e-14);
        },
        seed: "0N0XIzNsQ0O2",
        iter: 200);

    [Fact]
    public void Equal_sizes_give_the_sign_test_for_hundreds_of_participants()
    {
        int[] differences = [.. Enumerable.Repeat(17, 180), .. Enumerable.Repeat(-17, 120)];

        Assert.Equal(2 * Binomial.CDF(0.5, 300, 120), SignFlip.PValue(differences), 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    public void Agreement_of_everyone_gives_the_smallest_p_value(int participants) =>
        Assert.Equal(SignFlip.SmallestPValue(participants), SignFlip.PValue([.. Enumerable.Range(1, participants)]));

    [Fact]
    public void Holm_matches_R()
    {
        // p.adjust(c(0.01, 0.04, 0.03, 0.005, 0.6, 0.7, 0.03), "holm")
        double[] expected = [0.06, 0.15, 0.15, 0.035, 1, 1, 0.15];

        var adjusted = Holm.Adjust([0.01, 0.04, 0.03, 0.005, 0.6, 0.7, 0.03]);

        Assert.Equal(expected, adjusted.Select(value => Math.Round(value, 12)));
    }
}
