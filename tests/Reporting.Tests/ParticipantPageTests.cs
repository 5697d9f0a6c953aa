using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;

namespace NeuroBasis.Reporting.Tests;

public class ParticipantPageTests
{
    private static readonly SyntheticRun One = new()
    {
        Command = "evaluate",
        Participants = ["P1"],
        Entries = [("counts", Method.Cmr.Name)],
    };

    [Fact]
    public void Accuracy_by_word_and_category_matches_a_count_by_hand()
    {
        // Categories alternate, so a-c and b-d are the pairs within one. Only a-c and c-d are wrong.
        var run = (One with { Stimuli = ["a", "b", "c", "d", "unscored"], Categories = ["x", "y"] }).Build();
        var folds = Pair.Below(4)
            .Select((pair, fold) =>
                new FoldResult(fold, pair, 1, 0, pair switch { (0, 2) => -0.5, (2, 3) => -0.75, _ => 1 }, ["word1"]));

        using var reports = new WrittenReports(run with { Series = [run.Series[0] with { Pairs = [.. folds] }] });

        Assert.Contains(
            "| b | y | 1.000 |\n| a | x | 0.667 |\n| d | y | 0.667 |\n| c | x | 0.333 |", reports["tables/P1/words.md"]);
        Assert.EndsWith("y,5,0.8\nx,5,0.6\n", reports["tables/P1/categories.csv"]);
        Assert.EndsWith("Within a category,2,0.5\nBetween categories,4,0.75\n", reports["tables/P1/within-between.csv"]);
        Assert.EndsWith("\"c, d\",-0.75,\"x, y\"\n\"a, c\",-0.5,x\n", reports["tables/P1/confused-pairs.csv"]);
        Assert.Contains("| word1 | 1.000 | a, b, c |", reports["tables/P1/basis.md"]);
    }

    [Fact]
    public void Without_coordinates_one_line_says_so()
    {
        using var reports = new WrittenReports(One.Build());

        Assert.Contains("no voxel coordinates", reports["participants/P1.html"]);
        Assert.Empty(reports.Ending(".nii.gz"));
    }

    [FactNeeding(Locations.PythonVariable)]
    public void Nibabel_finds_each_value_at_its_voxel_and_millimetres()
    {
        var run = (One with { HasGrid = true, Voxels = 26 }).Build();
        var detail = run.Details[0] with
        {
            Voxels = [5, 19],
            Stability = null,
            Noise = [1, 2],
            Quality = [0.25f, -0.5f],
            Words = [new WordWeights("word1", [3, 4])],
            Example = new ExampleImage("noun1", [5, 6], [7, 8]),
        };
        const string Script = """
            import sys, nibabel, numpy
            for path in sys.argv[1:]:
                image = nibabel.load(path)
                values = image.get_fdata()
                cells = numpy.argwhere(values)
                places = nibabel.affines.apply_affine(image.affine, cells).tolist()
                print(*(f"{values[tuple(cell)]:g}@{place}" for cell, place in zip(cells, places)))
            """;

        using var reports = new WrittenReports(run with { Details = [detail] });
        var found = ChildProcess.Python(
            Script, reports.PathOf("maps/P1/quality.nii.gz"), reports.PathOf("maps/P1/weights/word1.nii.gz"));

        // In a cube of side 3, voxel 5 is at (2, 1, 0) and voxel 19 at (1, 0, 2).
        Assert.Equal(
            "-0.5@[77.0, -110.0, -38.0] 0.25@[74.0, -107.0, -50.0]\n4@[77.0, -110.0, -38.0] 3@[74.0, -107.0, -50.0]\n",
            found.ReplaceLineEndings("\n"));
        Assert.EndsWith("5,1,0.25,2,1,0,74,-107,-50\n19,2,-0.5,1,0,2,77,-110,-38\n", reports["maps/P1/voxels.csv"]);
    }

    [Fact]
    public void A_tie_has_the_colour_of_a_wrong_fold_and_the_least_win_does_not()
    {
        var scale = ColourScale.Signs("Margin", [-1, 1]);

        Assert.Equal(scale.Colour(-0.001), scale.Colour(0));
        Assert.NotEqual(scale.Colour(0), scale.Colour(0.001));
    }

    [Fact]
    public void A_raster_joins_runs_of_one_colour_and_skips_empty_cells()
    {
        string?[][] cells = [["red", "red", "blue"], [null, "red", "blue"]];

        var paths = Raster.Draw(3, 2, (column, row) => cells[row][column], 0, 0, 1, 1).Elements();

        Assert.Equal(
            ["red m0 0h2m-1 1h1", "blue m2 0h1m-1 1h1"],
            paths.Select(path => string.Join(' ', path.Attributes().Select(one => one.Value))));
    }
}
