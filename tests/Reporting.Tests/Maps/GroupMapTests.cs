using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Tests.Maps;

public class GroupMapTests
{
    private static readonly double[] Flipped = [-6, 0, 0, 0, 6, 0, 0, 0, 6];

    [Theory]
    [InlineData(true, 4, 4, true)]
    [InlineData(true, 2, 2, true)]
    [InlineData(true, null, null, true)]
    [InlineData(true, 1, 1, false)]
    [InlineData(true, 0, 0, false)]
    [InlineData(true, 3, 4, false)]
    [InlineData(false, 4, 4, true)]
    [InlineData(false, 4, 2, false)]
    [InlineData(false, 2, 2, false)]
    public void A_space_is_shared_by_its_name_or_by_one_aligned_grid(bool isOneGrid, int? first, int? second, bool isShared)
    {
        var grid = new VoxelGrid([2, 1, 1], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1], [0, 1]) { SpaceCode = first };
        var other = grid with { SpaceCode = second, Affine = isOneGrid ? grid.Affine : [-2, .. grid.Affine[1..]] };

        Assert.Equal(isShared, SharedSpace.Of([grid, other]) is not null);
    }

    [Fact]
    public void Grids_that_differ_within_one_standard_space_meet_at_the_same_millimetres()
    {
        using var reports = new WrittenReports(PlantedBrain.Run(
            PlantedBrain.Of(PlantedBrain.Plain, "P1", VoxelGrid.MniSpace), PlantedBrain.Of(Flipped, "P2", VoxelGrid.MniSpace)));

        GlassBrainTests.AssertShownAt(reports["figures/brain-quality.svg"], DrawnView.DeepestRed, PlantedBrain.Patch, 0.1);
        GlassBrainTests.AssertShownAt(reports["figures/brain-word-1.svg"], DrawnView.DeepestBlue, PlantedBrain.Falling, 0.1);
        Assert.EndsWith("\n1,0.75,-42,-30,-12,2,Left\n", reports["tables/peaks.csv"]);
        Assert.Contains("maps/group-quality.nii.gz", reports.Files);
    }

    [Fact]
    public void Participants_in_their_own_spaces_share_a_table_of_regions_but_no_map()
    {
        using var reports = new WrittenReports(
            PlantedBrain.Run(PlantedBrain.Of(PlantedBrain.Plain, "P1", space: 2), PlantedBrain.Of(Flipped, "P2", space: 2)));

        Assert.Contains("There is no group map", reports["index.html"]);
        Assert.DoesNotContain("figures/brain-quality.svg", reports.Files);
        Assert.Contains("\nLeft,2,", reports["tables/regions.csv"]);
    }

    [Fact]
    public void A_mean_counts_each_participant_once_and_needs_two()
    {
        // The fine grid's voxels are at x = -1, 0, 1 and 2; the coarse grid's at 0, 2 and 4.
        ParticipantDetail[] details =
            [Line(step: 1, start: -1, [0.25f, 0.75f, 0.5f, float.NaN]), Line(step: 2, start: 0, [0, 1, 1])];

        var group = new GroupMean(details, SharedSpace.Of([.. details.Select(detail => detail.Grid!)])!, [], whole => whole);

        Assert.Equal([2, 2, 1], group.Coverage);
        Assert.Equal([0.25f, 0.75f], group.Detail.Quality);

        static ParticipantDetail Line(double step, double start, float[] quality)
        {
            int[] voxels = [.. Enumerable.Range(0, quality.Length)];
            double[] affine = [step, 0, 0, start, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1];
            return new ParticipantDetail("P", "counts", Method.Cmr.Name, voxels, quality, quality, [])
            {
                Grid = new VoxelGrid([voxels.Length, 1, 1], affine, voxels) { SpaceCode = VoxelGrid.MniSpace },
            };
        }
    }
}
