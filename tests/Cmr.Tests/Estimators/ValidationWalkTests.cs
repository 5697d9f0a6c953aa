using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Cmr.Tests.Estimators;

public sealed class ValidationWalkTests
{
    [Theory]
    [InlineData(-30, 0)]
    [InlineData(7.2, 7)]
    [InlineData(24.5, 24)]
    [InlineData(99, 49)]
    public void A_valley_is_found_on_either_side_and_a_tie_goes_to_the_larger_lambda(double valley, int expected) =>
        Assert.Equal(expected, Walk(new ValidationWalk(20, 2, 2), place => Math.Abs(place - valley)).Best);

    [Theory]
    [InlineData(1, 11)]
    [InlineData(1e-3, 23)]
    public void A_clear_rise_ends_the_walk_sooner_than_a_plateau(double slope, int tried)
    {
        var walked = Walk(new ValidationWalk(0, 4, 16), place => 1 + (slope * Math.Abs(place - 6)));

        Assert.Equal(6, walked.Best);
        Assert.Equal(Enumerable.Range(0, tried), walked.Tried);
    }

    [Fact]
    public void The_whole_walk_sees_past_a_first_valley() =>
        Assert.Equal(49, Walk(ValidationWalk.Whole(50), place => place == 49 ? 0 : 1 + place).Best);

    private static (int Best, List<int> Tried) Walk(ValidationWalk walk, Func<int, double> error)
    {
        var tried = new List<int>();
        var best = walk.Run(50, stretch =>
        {
            tried.AddRange(stretch);
            return [.. stretch.Select(error)];
        });
        return (best, tried);
    }
}
