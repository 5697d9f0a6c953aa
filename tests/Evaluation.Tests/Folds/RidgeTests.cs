using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Protocols;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class RidgeTests
{
    [Theory]
    [InlineData(3, 0.05, new[] { 4, 9 })]
    [InlineData(3, 2, new[] { 4, 9 })]
    [InlineData(11, 0.5, new[] { 4, 9 })]
    [InlineData(40, 1, new[] { 4, 9 })]
    [InlineData(6, 0.01, new[] { 0, 13 })]
    [InlineData(7, 0.01, new[] { 0, 13 })]
    [InlineData(5, 1, new[] { 0, 4, 9, 13 })]
    [InlineData(20, 1, new[] { 0, 4, 9, 13 })]
    public void Penalty_and_both_margins_match_refitting_without_each_row(int columns, double noise, int[] heldOut)
    {
        var random = new Simulated(columns);
        var x = random.Noise(14, 2) * random.Noise(2, columns) + (0.5 * random.Noise(14, columns));
        var y = (x * random.Noise(columns, 6) / Math.Sqrt(columns)) + (noise * random.Noise(14, 6)) + 0.3;
        var fold = Fold.Without(14, heldOut);

        var model = Fit(x, y, fold);

        List<double> cosines = [.. Score.Cosine.Margins(model)], whiteneds = [.. Score.Whitened.Margins(model)];
        var plain = new PlainRidge(x, y, fold.Training);
        Assert.Equal(1, model.Lambda / plain.Penalty, 1e-12);
        foreach (var (pair, cosine, whitened) in Scoring.PairsWithin(heldOut).Zip(cosines, whiteneds))
        {
            Assert.Equal(plain.Margin(pair), cosine, 1e-9);
            Assert.Equal(plain.WhitenedMargin(pair), whitened, 1e-9);
        }
    }

    [Fact]
    public void Without_any_column_both_predictions_are_the_mean_and_tie()
    {
        var model = Fit(Matrix<double>.Build.Dense(8, 0), new Simulated(1).Noise(8, 5), Fold.Without(8, 0, 1));

        Assert.All(Score.All.OfType<PairScore>(), score => Assert.Equal([0], score.Margins(model)));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(37)]
    public void Two_stimuli_with_the_same_features_tie_exactly(int columns)
    {
        var random = new Simulated(3);
        var x = random.Noise(21, columns);
        x.SetRow(17, x.Row(2));

        var model = Fit(x, random.Noise(21, 9), Fold.Without(21, 2, 17));

        Assert.All(Score.All.OfType<PairScore>(), score => Assert.Equal([0], score.Margins(model)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(30)]
    public void Constant_columns_give_every_penalty_the_same_error_and_the_first_wins(int columns)
    {
        var model = Fit(Matrix<double>.Build.Dense(12, columns, 3), new Simulated(1).Noise(12, 5), Fold.Without(12, 0, 1));

        Assert.Equal(0.01, model.Lambda, 1e-15);
    }

    [Theory]
    [InlineData(5, 0.01)]
    [InlineData(14, 0.3)]
    [InlineData(14, 3)]
    [InlineData(40, 1)]
    [InlineData(900, 1)]
    public void Every_route_chooses_the_penalty_of_least_exact_error_on_awkward_columns(int columns, double noise)
    {
        // Skewed columns, of which one marks a single stimulus and one repeats another.
        var random = new Simulated(columns);
        var x = (random.Noise(30, columns) + (random.Noise(30, 2) * random.Noise(2, columns))).Map(value => Math.Exp(value / 2));
        x.SetColumn(0, [.. Enumerable.Range(0, 30).Select(row => row == 3 ? 1.0 : 0)]);
        x.SetColumn(1, x.Column(2));
        var y = (x * random.Noise(columns, 20) / Math.Sqrt(columns)) + (noise * random.Noise(30, 20));
        var (table, gram) = (Dense.Of(30, columns, x.At), Products.Gram(Dense.Of(30, 20, y.At), new Dense()));

        foreach (var fold in Enumerable.Range(1, 29).Select(other => Fold.Without(30, other / 2, other)))
        {
            var exact = new KernelRidge().Load(table, fold);
            var best = Enumerable.Range(0, Penalties.Count).MinBy(step => exact.Error(step, gram));
            Assert.Equal(Penalties.At(best), Fit(x, y, fold).Lambda);
        }
    }

    [Fact]
    public void A_kernel_summed_over_blocks_of_columns_is_the_whole_one()
    {
        var table = Dense.Of(9, 1000, new Simulated(1).Noise(9, 1000).At);
        var (fold, kernel) = (Fold.Without(9, 2, 5), new StandardizedKernel());

        kernel.Load(table, fold);

        var whole = new CentredRows().Load(table, fold.Training, fold.HeldOut, standardize: true);
        Assert.InRange(kernel.Training.Distance(Products.Gram(whole.Training, new Dense())), 0, 1e-9);
        Assert.InRange(kernel.HeldOut.Distance(Products.MultiplyTranspose(whole.HeldOut, whole.Training, new Dense())), 0, 1e-9);
        Assert.Equal(whole.Factors, kernel.Factors);
    }

    private static RidgeModel Fit(Matrix<double> x, Matrix<double> y, Fold fold)
    {
        var images = new ParticipantImages(new Participant("S", y.ColumnCount, y.ToRowMajorArray()), y.ColumnCount);
        var features = new ScaledFeatures("x", Recipe.Paper, [], Dense.Of(x.RowCount, x.ColumnCount, x.At));
        return new FoldFitter().Begin(PreparedFold.Of(fold, [images]), default).Ridge(features, Basis.WholeTable, images);
    }
}
