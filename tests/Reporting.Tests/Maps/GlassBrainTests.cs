using System.Numerics;
using System.Xml.Linq;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;

namespace NeuroBasis.Reporting.Tests.Maps;

public class GlassBrainTests
{
    private static readonly double[] Tilted = [-6, 0, 0, 0, 4.8, -3.6, 0, 3.6, 4.8];

    [Theory]
    [InlineData(new double[] { 6, 0, 0, 0, 6, 0, 0, 0, 6 })]
    [InlineData(new double[] { -6, 0, 0, 0, 6, 0, 0, 0, 12 })]
    [InlineData(new double[] { 0, 0, -6, -6, 0, 0, 0, -6, 0 })]
    public void A_planted_patch_is_at_its_millimetres_and_side_in_every_view_table_and_row(double[] steps)
    {
        using var reports = new WrittenReports(PlantedBrain.Run(PlantedBrain.Of(steps)));

        AssertShownAt(reports["figures/P1/brain-quality.svg"], DrawnView.DeepestRed, PlantedBrain.Patch, within: 0.1);
        AssertShownAt(reports["figures/P1/brain-word-1.svg"], DrawnView.DeepestRed, PlantedBrain.Patch, within: 0.1);
        AssertShownAt(reports["figures/P1/brain-word-1.svg"], DrawnView.DeepestBlue, PlantedBrain.Falling, within: 0.1);
        AssertShownAt(reports["figures/P1/brain-weights-1.svg"], DrawnView.DeepestBlue, PlantedBrain.Falling, within: 0.1);
        Assert.Equal("Peak,r,x,y,z,Region\n1,0.75,-42,-30,-12,Left\n", reports["tables/P1/peaks.csv"]);
        Assert.EndsWith("word1,1,0.75,-42,-30,-12,Left\nword1,2,-0.75,30,42,24,Right\n", reports["tables/P1/word-peaks.csv"]);
        Assert.Matches(@"\n\d+,1,0\.75,\d+,\d+,\d+,-42,-30,-12,Left\n", reports["maps/P1/voxels.csv"]);
    }

    [Theory]
    [InlineData(true, GlassBrain.FinePixels)]
    [InlineData(true, 12)]
    [InlineData(false, 15)]
    public void Tilted_or_joined_voxels_move_a_patch_by_less_than_a_voxel_and_leave_no_holes(bool isTilted, int mostPixels)
    {
        var detail = PlantedBrain.Of(isTilted ? Tilted : PlantedBrain.Plain);
        var map = new BrainMap("Quality", detail.Voxels, detail.Quality);

        var svg = Saved(new GlassBrain(detail.Grid!, mostPixels), map);

        AssertShownAt(svg, DrawnView.DeepestRed, PlantedBrain.Patch, within: 6);
        var rows = new DrawnView(svg, "sagittal").Cells().GroupBy(cell => cell.Y, cell => cell.X).ToList();
        var middle = rows.OrderByDescending(row => row.Count()).Take(rows.Count / 2);
        var gaps = middle.SelectMany(row => row.Order().Zip(row.Order().Skip(1), (left, right) => right - left)).ToList();
        Assert.Equal(gaps.Min(), gaps.Max(), 1e-6);
    }

    [Fact]
    public void A_few_voxels_are_drawn_within_the_whole_brain()
    {
        var whole = PlantedBrain.Of(PlantedBrain.Plain);
        int[] patch = [.. whole.Voxels.Where(voxel => whole.Quality[voxel] > 0).Select(voxel => whole.Grid!.Cells[voxel])];
        var grid = whole.Grid! with { Cells = patch, Outline = whole.Grid.Cells };
        var map = new BrainMap("Patch", [.. patch.Select((_, voxel) => voxel)], [.. patch.Select(_ => 1f)]);

        var svg = Saved(new GlassBrain(grid), map);

        AssertShownAt(svg, DrawnView.DeepestRed, PlantedBrain.Patch, within: 0.1);
        Assert.Equal(Outlines(Saved(new GlassBrain(whole.Grid), new BrainMap("None", [], []))), Outlines(svg));

        static IEnumerable<string> Outlines(string svg) => XElement.Parse(svg).Descendants(Svg.Namespace + "path")
            .Where(path => path.Attribute("fill") is not null).Select(path => path.Attribute("d")!.Value);
    }

    [Fact]
    public void A_large_map_draws_only_its_strongest_voxels_and_gives_the_threshold()
    {
        int[] voxels = [.. Enumerable.Range(0, 40 * 40)];
        var sheet = new VoxelGrid([40, 40, 1], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1], voxels);
        var map = new BrainMap("Sheet", voxels, [.. voxels.Select(voxel => voxel / (voxel % 2 == 0 ? 2000f : -2000f))]);

        var svg = Saved(new GlassBrain(sheet), (map with { IsTwoSided = true }).Strongest());

        Assert.Equal(500, new DrawnView(svg, "axial").Cells().Count);
        Assert.Contains("Drawn from ±0.55 outward", svg);
    }

    [Fact]
    public void Without_an_orientation_no_side_is_called_left()
    {
        using var reports = new WrittenReports(PlantedBrain.Run(PlantedBrain.Of(PlantedBrain.Plain, space: 0)));

        Assert.DoesNotContain(">L<", reports["participants/P1.html"]);
        Assert.Contains("left and right are unknown", reports["participants/P1.html"]);
    }

    [Fact]
    public void Signed_colours_centre_on_zero_even_when_all_values_are_above_it()
    {
        var scale = ColourScale.Symmetric("r", [[0.2f, 0.6f, float.NaN]]);

        Assert.Equal((-0.6f, "#f7f7f7", DrawnView.DeepestRed), ((float)scale.Low, scale.Colour(0), scale.Colour(0.6)));
    }

    [Fact]
    public void The_slope_of_a_hill_has_no_peaks_but_a_second_hill_does()
    {
        float[] values = [9, 8, 7, 6, 5, 4, 3, 2, 1, 2, 3, 4, 5, 6, float.NaN, -1];
        int[] voxels = [.. Enumerable.Range(0, values.Length)];
        var line = new VoxelGrid([values.Length, 1, 1], [4, 0, 0, 0, 0, 4, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1], voxels);

        Assert.Equal([0, 52], Peak.Find(line, null, new BrainMap("Hills", voxels, values)).Select(peak => peak.Place.X));
    }

    internal static void AssertShownAt(string svg, string colour, Vector3 place, double within)
    {
        (string View, double Across, double Up, string Side)[] expected =
        [
            ("sagittal", place.Y, place.Z, place.Y < 0 ? "P" : "A"),
            ("coronal", place.X, place.Z, place.X < 0 ? "L" : "R"),
            ("axial", place.X, place.Y, place.X < 0 ? "L" : "R"),
        ];
        foreach (var (name, across, up, side) in expected)
        {
            var view = new DrawnView(svg, name);
            Assert.Equal(across, view.Millimetres(colour).Across, within);
            Assert.Equal(up, view.Millimetres(colour).Up, within);
            Assert.Equal(side, view.Side(colour));

            // Low values are low in the picture, and the left is on its left.
            Assert.Equal(up < 0, view.Cells(colour).Average(cell => cell.Y) > view.Height / 2);
            Assert.Equal(across < 0, view.Cells(colour).Average(cell => cell.X) < view.Width / 2);
        }
    }

    private static string Saved(GlassBrain brain, BrainMap map) =>
        new Figure("brain", "", brain.Draw(map, ColourScale.Symmetric("r", [map.Values]))).ToFile(null);
}
