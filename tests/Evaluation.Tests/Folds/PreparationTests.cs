using NeuroBasis.Cmr.Newton;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class PreparationTests
{
    [Fact]
    public void Counts_are_scaled_over_the_whole_table_and_a_row_of_zeros_stays_zero()
    {
        var table = new FeatureTable("t", FeatureKind.Counts, ["a", "b"], [9, 16, 0, 0], Candidates: [1]);

        double[] Column(FeatureTable source, Recipe recipe) =>
            [ScaledFeatures.Of(source, recipe).Cells[0, 0], ScaledFeatures.Of(source, recipe).Cells[1, 0]];

        Assert.Equal([16 / Math.Sqrt(337), 0], Column(table, Recipe.Paper));
        Assert.Equal([0.8, 0], Column(table, Recipe.Hellinger));
        Assert.Equal([16, 0], Column(table with { Kind = FeatureKind.Values }, Recipe.Hellinger));
    }

    [Fact]
    public void Columns_that_are_constant_or_repeated_only_within_a_fold_are_no_candidates_there()
    {
        double[][] columns = [[0.1, 0.1, 0.1, 5, 0.1], [0, 3, 0, 1, 0], [0, 0.7, 0, 0, 9], [1, 2, 4, 8, 16]];
        var cells = Dense.Of(5, 4, (row, column) => columns[column][row]);

        bool[] Candidates(params int[] heldOut)
        {
            var rows = new CentredRows().Load(cells, Fold.Without(5, heldOut).Training, heldOut, standardize: true);
            var design = new Design().Load(rows.Training);
            return [.. Enumerable.Range(0, 4).Select(design.IsCandidate)];
        }

        Assert.Equal([false, true, false, true], Candidates(3, 4));
        Assert.Equal([true, true, true, true], Candidates(0, 2));
    }

    [Fact]
    public void Held_out_rows_are_scaled_by_the_training_rows_moments()
    {
        double[] column = [1, 100, 5];

        var rows = new CentredRows().Load(Dense.Of(3, 1, (row, _) => column[row]), [0, 2], [1], standardize: true);

        Assert.Equal((-1, 1, 48.5), (rows.Training[0, 0], rows.Training[1, 0], rows.HeldOut[0, 0]));
    }

    [Theory]
    [InlineData(new double[] { 2, 0, 0, 3 }, 2)]
    [InlineData(new double[] { 0, 1, 1, 0 }, -2)]
    [InlineData(new double[] { 3, 4, 0, 0 }, -0.2)]
    [InlineData(new double[] { 0, 0, 0, 0 }, 0)]
    public void The_margin_sums_four_cosines_and_a_zero_vector_has_none(double[] predicted, double margin)
    {
        var observed = Dense.Of(2, 2, (row, column) => row == column ? 1 : 0);

        var score = HeldOutProducts.OfImages(
            Dense.Of(2, 2, (row, column) => predicted[(2 * row) + column]), observed, [0, 1]);

        Assert.Equal(margin, score.Margin(new Pair(0, 1)), 1e-15);
    }
}
