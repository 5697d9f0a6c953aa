using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Tests.Maps;

/// <summary>Pages show only the axes, voxels and peaks that have enough behind them.</summary>
public class TestedMapTests
{
    [Fact]
    public void Only_axes_that_hold_are_drawn_and_their_maps_follow_their_poles()
    {
        using var reports = new WrittenReports(Discovery(0.01, 0.04, 0.2));

        Assert.Equal(
            ["figures/axes-plane.svg", "figures/axis-1.svg", "figures/axis-2.svg"],
            reports.Files.Where(file => file.StartsWith("figures/ax", StringComparison.Ordinal)));
        Assert.Equal(4, reports["tables/axes.csv"].Count(letter => letter == '\n'));
        Assert.Contains("maps/P1/axis-2.nii.gz", reports.Files);

        // The only word is at the low pole, so the patch that rises with it is blue.
        var brain = PlantedBrain.Of(PlantedBrain.Plain);
        var map = AxisBrain.MapOf(Axis(0.01), brain);
        Assert.Equal(map.Min(), map[Array.IndexOf(brain.Quality, 0.75f)]);
    }

    [Fact]
    public void A_fit_whose_first_axis_fails_shows_none()
    {
        var page = Discovery(0.06, 0.06).Overview();

        Assert.Contains("No axis of the fit holds", page.Text());
        Assert.DoesNotContain("figures/axis-1", page.Text());
    }

    [Fact]
    public void Voxels_get_their_rates_and_a_map_of_those_that_pass()
    {
        var detail = Line("P1", [0, 1, 2, 3], [0.75f, 0.5f, 0.25f, 0]) with { PValues = [1 / 128f, 1 / 16f, 0.5f, float.NaN] };

        using var reports = new WrittenReports(PlantedBrain.Run(detail));

        var lines = reports["maps/P1/voxels.csv"].Split('\n');
        Assert.EndsWith(",p,fdr", lines[0]);
        Assert.EndsWith(",0.0078125,0.0234375", lines[1]);
        Assert.EndsWith(",0.0625,0.09375", lines[2]);
        Assert.Contains("1 of 4 voxels are predicted better than chance", reports["participants/P1.html"]);
        Assert.Contains("figures/P1/brain-significant.svg", reports.Files);
        Assert.Contains("maps/P1/quality-significant.nii.gz", reports.Files);
    }

    [Fact]
    public void A_voxel_that_only_two_of_nine_used_is_no_peak()
    {
        var details = SyntheticRun.Numbered("P", 9).Select((name, person) => person switch
        {
            < 2 => Line(name, [0], [0.9f]),
            < 5 => Line(name, [1], [0.5f]),
            _ => Line(name, [2], [0.25f]),
        });

        var page = PlantedBrain.Run([.. details]).Overview();

        Assert.Equal(["1 | 0.500 | 20 | 0 | 0 | 3", "2 | 0.250 | 40 | 0 | 0 | 4"], page.Table("peaks").Lines());
        Assert.Contains("0.50 at 20, 0, 0 mm, n = 3", HtmlText.Of(page));
    }

    private static SemanticAxis Axis(double p) =>
        new(0.3, 0.5, p, [.. Enumerable.Range(0, 10).Select(row => (row - 4) / 5f)], [new AxisWord("word1", -0.8)]);

    private static StudyRun Discovery(params double[] pValues)
    {
        var run = new SyntheticRun { Command = "discover", Participants = ["P1", "P2"], BasisSize = 1 }.Build();
        return run with
        {
            Details = [PlantedBrain.Of(PlantedBrain.Plain, "P1"), PlantedBrain.Of(PlantedBrain.Plain, "P2")],
            Axes = [.. pValues.Select(Axis)],
        };
    }

    // Four voxels in a row, too far apart to hide each other's peaks.
    private static ParticipantDetail Line(string name, int[] used, float[] quality) =>
        new(name, "counts", Method.Cmr.Name, used, quality, quality, [])
        {
            Grid = new VoxelGrid([31, 1, 1], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1], [0, 10, 20, 30]),
        };
}
