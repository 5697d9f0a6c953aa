using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Kernels;

public class ColumnTests
{
    [Fact]
    public void Centring_many_rows_finds_a_constant_and_keeps_what_a_large_mean_dwarfs()
    {
        const int Rows = 100_000;
        var source = Dense.Of(Rows + 1, 2, (row, column) => column == 0 ? 0.1 : 1e9 + 0.1 + (row % 2));

        var centred = new CentredRows().Load(source, [.. Enumerable.Range(0, Rows)], [Rows], standardize: true);

        Assert.Equal(0, centred.Factors[0]);
        Assert.Equal(-1, centred.Training[0, 1], 1e-12);
        Assert.Equal(-1, centred.HeldOut[0, 1], 1e-12);
    }

    [Fact]
    public void Only_the_first_of_equal_or_opposite_columns_is_distinct()
    {
        var x = Plain.Random(9, 1, 1);
        var columns = (0 * x).Append(x).Append(-x).Append(x * (1 + 1e-14)).Append(x * (1 + 1e-8));

        Assert.Equal([false, true, false, false, true], new DistinctColumns().Load(columns.ToDense()).IsDistinct.ToArray());
    }

    [Theory]
    [InlineData(3, 5)]
    [InlineData(205, 40)]
    public void Thresholds_agree_with_sorting(int count, int wanted)
    {
        var random = new Random(1);
        float[] scores = [float.NaN, .. Enumerable.Range(0, count).Select(_ => random.NextSingle())];
        bool[] allowed = [.. scores.Select((_, place) => place % 7 != 1)];
        var places = new int[scores.Length];

        var level = Thresholds.HighestReachedBy(wanted, scores, 100, 100);
        var found = Thresholds.Find(scores, 100, level, allowed, places);

        Assert.Equal((int)(100 * scores[1..].OrderDescending().ElementAtOrDefault(wanted - 1)), level);
        Assert.Equal(Enumerable.Range(1, count).Where(place => allowed[place] && 100 * scores[place] >= level), places[..found]);
    }
}
