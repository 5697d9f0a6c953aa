using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Evaluation.Studies;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Brains;

public sealed class ParticipantBuilderTests
{
    private readonly List<string> _warnings = [];

    [Fact]
    public void Presentations_are_averaged_and_the_mean_of_the_studys_stimuli_is_subtracted()
    {
        var participant = Build("Dog cat other CAT dog", [1, 0], [10, 4], [1e6, double.NaN], [20, 0], [5, 0]);

        Assert.Equal([6, 1, -6, -1], participant.Images);
        Assert.Equal([[10, 4, 1, 0], [20, 0, 5, 0]], participant.Presentations);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Averages_keep_double_precision()
    {
        var participant = Build("cat cat dog dog", [1e9 + 1], [1e9 + 2], [1e9], [1e9 + 1]);

        Assert.Equal([0.5, -0.5], participant.Images);
    }

    [Fact]
    public void Constant_and_missing_voxels_are_dropped_and_counted_but_zero_is_a_value()
    {
        var participant = Build(
            "cat cat cat dog dog",
            [0.1, double.NaN, 0, 1, 1, 0],
            [0.1, 1, 0, 1, 2, 0],
            [0.1, 2, 0, double.PositiveInfinity, 3, 0],
            [0.1, 3, 0, 2, 1, 0],
            [0.1, 4, 8, 3, 3, 0]);

        Assert.Equal([-2, 2], participant.Images);
        Assert.Equal([102], participant.Grid!.Cells);
        Assert.Contains("P: dropped 5 of 6 voxels (2 with a missing or infinite value, 3 constant).", _warnings);
    }

    [Theory]
    [InlineData(
        "cat cat cat dog dog", 2, "shown 2 to 3 times. Averages use every presentation; voxel reliability uses the first 2")]
    [InlineData("cat cat cat cat dog", 0, "shown 1 to 4 times. Averages use every presentation; voxel reliability needs two")]
    public void Unequal_counts_are_reported(string stimuli, int presentations, string expected)
    {
        var participant = Build(stimuli, [1], [2], [3], [4], [5]);

        Assert.Equal(presentations, participant.Presentations.Count);
        Assert.Contains(expected, Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void One_stimulus_with_a_single_trial_leaves_the_others_their_presentations()
    {
        string[] shown = [.. "abcdefabdef".Select(letter => $"{letter}")];
        var raw = Recording.InMemory("P.csv", shown, [.. shown.Select((_, trial) => new double[] { trial })]);

        var participant = new ParticipantBuilder("P", shown[..6], _warnings.Add).Build(raw);

        Assert.Equal([[0, 1, 2, 3, 4, 5], [6, 7, 2, 8, 9, 10]], participant.Presentations);
        Assert.Equal([2], participant.Unrepeated);
        Assert.Contains("leaves out 'c', and uses the first 2 of the others", Assert.Single(_warnings));
    }

    [Fact]
    public void An_image_without_values_is_left_out_and_spoils_no_voxel()
    {
        var participant = Build("cat cat dog", [double.NaN, double.NaN], [1, 2], [3, 6]);

        Assert.Equal([-1, -2, 1, 2], participant.Images);
        Assert.Contains("were left out: 1 ('cat')", Assert.Single(_warnings));
    }

    [Fact]
    public void Voxels_keep_their_numbers_when_others_are_dropped()
    {
        var raw = Recording.InMemory("P.npy", ["cat", "dog"], [[0, 1], [0, 2]]);

        Assert.Equal(["v2"], new ParticipantBuilder("P", raw.Stimuli, _warnings.Add).Build(raw).VoxelNames);
    }

    [Fact]
    public void Unusable_responses_are_refused_with_the_cause()
    {
        AssertRefused("no image of 'dog' (near: dogs)", () => Build("cat dogs", [1], [2]));
        AssertRefused("none of its 1 voxels", () => Build("cat dog", [1], [1]));
        AssertRefused("presentation 2 ('dog') has no values", () => Build("cat dog", [1], [double.NaN]));
    }

    private Participant Build(string stimuli, params double[][] images)
    {
        var grid = new VoxelGrid([10, 10, 10], new double[16], [.. Enumerable.Range(100, images[0].Length)]);
        return new ParticipantBuilder("P", ["cat", "dog"], _warnings.Add)
            .Build(Recording.InMemory("P.csv", stimuli.Split(' '), images, space: ImageSpace.Of(Volume.Of(grid))));
    }
}
