using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using NeuroBasis.Cmr;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class KFoldTests
{
    [Fact]
    public void Each_repeat_holds_every_stimulus_out_once_in_parts_of_almost_equal_size() =>
        Gen.Select(Gen.Int[2, 9], Gen.Int[2, 40], Gen.Int[1, 3], Gen.Int[0, 99]).Sample(
            (folds, extra, repeats, seed) =>
            {
                var (stimuli, splitter) = ((2 * folds) + extra, Splitter.KFold(folds, repeats));
                var parts = Simulated.HeldOut(splitter, stimuli, seed);

                Assert.Equal(folds * repeats, parts.Count);
                Assert.All(parts.Chunk(folds), deal =>
                    Assert.Equal(Enumerable.Range(0, stimuli), deal.SelectMany(part => part).Order()));
                Assert.All(parts, part => Assert.InRange(part.Length, stimuli / folds, (stimuli / folds) + 1));
                var measured = Simulated.Folds(splitter, stimuli, seed);
                Assert.Equal(stimuli - parts.Max(part => part.Length), measured.FewestTraining);
                Assert.Equal(parts.SelectMany(Scoring.PairsWithin).Count(), measured.PairCount);
                Assert.Equal(splitter, Splitter.Named(splitter.Name));
            },
            seed: "0000000000a1", iter: 100, threads: 1);

    [Fact]
    public void The_parts_follow_the_seed_and_differ_between_repeats()
    {
        var parts = Simulated.HeldOut(Splitter.KFold(3, 2), 30, seed: 1);

        Assert.Equal(parts, Simulated.HeldOut(Splitter.KFold(3, 2), 30, seed: 1));
        Assert.NotEqual(parts, Simulated.HeldOut(Splitter.KFold(3, 2), 30, seed: 2));
        Assert.NotEqual(parts.Take(3), parts.Skip(3));
    }

    // With 2,100 voxels, OMR goes through the Gram matrix.
    [Theory]
    [InlineData(40, 3, 15)]
    [InlineData(2100, 0, 2100)]
    public void Margins_match_a_plain_loop(int voxels, int presentations, int kept)
    {
        var random = new Simulated(4, stimuli: 17);
        var table = random.Counts(12) with { Kind = FeatureKind.Values };
        var study = random.Study(table, 1, voxels, signal: 1, presentations);
        var settings = new ProtocolSettings(Protocol.Evaluate)
        {
            Methods = voxels > 100 ? [Method.Omr] : Method.All,
            Splitter = Splitter.KFold(4, 2),
            BasisSize = 3,
            Voxels = kept,
        };
        var x = Matrix<double>.Build.DenseOfRowMajor(17, 12, table.Cells);

        var series = Simulated.Run(Simulated.Experiment(study, table, settings));

        Assert.All(series, one => Assert.Equal(2 * (10 + 6 + 6 + 6), one.Pairs.Count));
        foreach (var (fold, heldOut) in Simulated.HeldOut(settings.Splitter, 17, settings.Seed).Index())
        {
            int[] training = [.. Enumerable.Range(0, 17).Except(heldOut)];
            var y = MostReliable(study.Participants[0], training, kept);
            foreach (var one in series)
            {
                var margin = PlainMargins(one.Key.Method, x, y, training);
                var results = one.Pairs.Where(result => result.Fold == fold).ToList();
                Assert.Equal(Scoring.PairsWithin(heldOut), results.Select(result => result.Pair));
                Assert.All(results, result => Assert.Equal(margin(result.Pair), result.Margin, 1e-8));
            }
        }
    }

    private static Func<Pair, double> PlainMargins(string method, Matrix<double> x, Matrix<double> y, int[] training)
    {
        if (method == "Ridge")
        {
            return new PlainRidge(x, y, training).Margin;
        }

        var options = new RegressionOptions { Loss = method == "CMR" ? Loss.Calibrated : Loss.Ordinary };
        var predicted = new Regression(PlainRidge.Rows(x, training), PlainRidge.Rows(y, training), options).Select(3).Predict(x);
        return pair => PlainRidge.Margin(y, predicted, pair);
    }

    private static Matrix<double> MostReliable(Participant participant, int[] training, int kept)
    {
        double Reliability(int voxel)
        {
            var profiles = participant.Presentations
                .Select(shown => Array.ConvertAll(training, row => (double)shown[(row * participant.VoxelCount) + voxel]))
                .ToList();
            return profiles.SelectMany(
                (first, index) => profiles.Skip(index + 1).Select(other => Correlation.Pearson(first, other))).Sum();
        }

        var voxels = Enumerable.Range(0, participant.VoxelCount).OrderByDescending(Reliability).Take(kept).Order().ToList();
        return Matrix<double>.Build.Dense(17, kept, (row, place) => participant.Image(row)[voxels[place]]);
    }
}
