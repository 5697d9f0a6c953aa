using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Ridge;
using NeuroBasis.Evaluation.Tests.Protocols;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class PairBoundsTests
{
    public static TheoryData<string, int, int> Cases => new MatrixTheoryData(
        ["normal", "heavy tails", "sparse", "twin stimuli", "low rank", "outlying image", "exact fit"], [15, 23, 70], [1, 50]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Both_bounds_hold_the_exact_error_of_every_fold_and_penalty(string kind, int columns, int voxels)
    {
        var (x, y) = Data(kind, stimuli: 24, columns, voxels);
        var finite = 0;

        foreach (var (rough, narrow, exact) in Folds(x, y, every: 5).SelectMany(fold => fold))
        {
            Assert.False(exact < rough.Lower || exact > rough.Upper, $"{exact} is outside {rough}");
            Assert.False(exact < narrow.Lower || exact > narrow.Upper, $"{exact} is outside {narrow}");
            finite += narrow.Lower > 0 ? 1 : 0;
        }

        Assert.True(finite > 0);
    }

    [Fact]
    public void With_many_stimuli_the_narrow_bounds_are_tight_enough_to_decide()
    {
        var (x, y) = Data("normal", stimuli: 100, columns: 150, voxels: 200);

        foreach (var fold in Folds(x, y, every: 500))
        {
            var (rough, narrow, least) = fold.MinBy(one => one.Exact);
            Assert.True(narrow.Upper - narrow.Lower < (rough.Upper - rough.Lower) / 3);
            Assert.InRange(narrow.Upper, least, 1.02 * least);
            Assert.InRange(fold.Count(one => one.Narrow.Lower <= narrow.Upper), 1, 4);
        }
    }

    [Fact]
    public void Bounds_that_are_not_numbers_leave_the_choice_to_exact_errors()
    {
        var bounds = Enumerable.Repeat(new ErrorBounds(double.NaN, double.NaN), Penalties.Count).ToArray();

        Assert.Equal(7, Penalties.Best(bounds, step => ErrorBounds.Exactly(Math.Abs(step - 7))));
    }

    private static (Matrix<double> X, Matrix<double> Y) Data(string kind, int stimuli, int columns, int voxels)
    {
        var random = new Simulated(columns + voxels);
        var x = random.Noise(stimuli, columns) + (random.Noise(stimuli, 3) * random.Noise(3, columns) / 2);
        x = kind switch
        {
            "heavy tails" => x.Map(Math.Exp),
            "sparse" => x.Map(value => value > 2 ? 1.0 : 0),
            "twin stimuli" => x.MapIndexed((row, column, _) => x[row - (row % 6 == 1 ? 1 : 0), column]),
            "low rank" => random.Noise(stimuli, 4) * random.Noise(4, columns),
            _ => x,
        };
        var noise = kind == "exact fit" ? 0 : 2;
        var y = (x * random.Noise(columns, voxels) / Math.Sqrt(columns)) + (noise * random.Noise(stimuli, voxels));
        return (x, kind == "outlying image" ? y.MapIndexed((row, _, value) => row == 0 ? 1e4 * value : value) : y);
    }

    private static IEnumerable<(ErrorBounds Rough, ErrorBounds Narrow, double Exact)[]> Folds(
        Matrix<double> x, Matrix<double> y, int every)
    {
        var table = Dense.Of(x.RowCount, x.ColumnCount, x.At);
        var gram = Products.Gram(Dense.Of(y.RowCount, y.ColumnCount, y.At), new Dense());
        var (ridge, bounds, rough) = (new KernelRidge(), new PairBounds(), new ErrorBounds[Penalties.Count]);
        var wholeFit = new WholeTableRidge(table);
        foreach (var pair in Scoring.PairsWithin([.. Enumerable.Range(0, x.RowCount)]).Where((_, index) => index % every == 0))
        {
            var fold = Fold.Without(x.RowCount, pair.A, pair.B);
            var columns = new CentredRows().Load(table, fold.Training, fold.HeldOut, standardize: true);
            ridge.Load(table, fold);
            bounds.Begin(wholeFit, columns.Factors, fold);
            bounds.Bound(gram, rough);
            yield return [.. rough.Select((one, step) => (one, bounds.Narrow(step), ridge.Error(step, gram)))];
        }
    }

    private sealed class MatrixTheoryData : TheoryData<string, int, int>
    {
        public MatrixTheoryData(string[] kinds, int[] widths, int[] voxelCounts)
        {
            foreach (var (kind, columns, voxels) in from a in kinds from b in widths from c in voxelCounts select (a, b, c))
            {
                Add(kind, columns, voxels);
            }
        }
    }
}
