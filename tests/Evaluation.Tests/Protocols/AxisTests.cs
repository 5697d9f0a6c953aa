using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using NeuroBasis.Benchmarks.Statistics;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Tests.Protocols;

/// <summary>The benchmark <c>claims</c> measures on many more studies what these tests guard.</summary>
public class AxisTests
{
    private static readonly SimulatedStudy Small = new() { Stimuli = 40, Candidates = 30, Participants = 2, Voxels = 40 };

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Axes_are_the_singular_vectors_of_the_joined_fitted_images(int confounds)
    {
        var experiment = Discovery(Small with { Planted = 1, Confounds = confounds }, seed: 1);
        var results = experiment.Run(new FoldFitter());
        var bases = Protocol.Discover.Conclude(experiment, results, new FoldFitter(), default);
        var plans = Protocol.Discover.Details(experiment, results, bases).ToList();
        var whole = new VoxelFit(experiment, plans, Fold.Without(Small.Stimuli));
        var folds = DetailBuilder.CoverOf(experiment).ConvertAll(fold => new VoxelFit(experiment, plans, fold));

        var axes = Claims.Of(experiment, new FoldFitter()).Axes;

        Assert.Equal(6, axes.Count);
        foreach (var (place, axis) in axes.Index())
        {
            var scores = whole.Predicted * whole.Maps.Row(place);
            var predicted = Vector<double>.Build.DenseOfEnumerable(folds.SelectMany(fit => fit.Along(fit.Predicted, place)));
            var observed = Vector<double>.Build.DenseOfEnumerable(folds.SelectMany(fit => fit.Along(fit.Observed, place)));
            Assert.Equal(scores.DotProduct(scores) / Math.Pow(whole.Predicted.FrobeniusNorm(), 2), axis.Share, 1e-5);
            Assert.Equal(predicted.Normalize(2).DotProduct(observed.Normalize(2)), axis.HeldOut, 1e-4);

            scores /= scores[scores.AbsoluteMaximumIndex()];
            Assert.All(scores.Zip(axis.Scores), score => Assert.Equal(score.First, score.Second, 1e-4));
            Assert.All(axis.Words, word =>
                Assert.Equal(Correlation.Pearson(whole.Feature(word.Word), scores), word.Correlation, 1e-4));
        }
    }

    [Fact]
    public void Correlated_noise_rarely_gives_an_axis_or_a_voxel()
    {
        var studies = Repeats.Over(1, 100, (seed, fitter) => Claims.Of(Discovery(Small with { SharedNoise = 3 }, seed), fitter));

        Assert.InRange(studies.Count(study => study.AxesHeld > 0), 0, 6);
        Assert.InRange(studies.Count(study => study.HasVoxel), 0, 3);
    }

    [Fact]
    public void Planted_axes_and_a_planted_patch_are_found()
    {
        var claims = Claims.Of(Discovery(Small with { Planted = 8, PlantedVoxels = 15 }, seed: 2), new FoldFitter());

        Assert.InRange(claims.AxesHeld, SimulatedStudy.PlantedWords, SimulatedStudy.PlantedWords + 1);
        Assert.All(claims.Voxels, voxels =>
        {
            Assert.InRange(voxels.Count(voxel => voxel < 15), 13, 15);
            Assert.InRange(voxels.Count(voxel => voxel >= 15), 0, 1);
        });
    }

    [Fact]
    public void A_rate_must_hold_within_a_map_and_over_all_maps()
    {
        var rates = FalseDiscovery.RatesOf([[0.01f, 0.02f, float.NaN], [0.03f, 0.8f]]);

        // The first map alone would give 0.02, and the pool would give the second map's first voxel 0.04.
        Assert.Equal([0.04f, 0.04f, float.NaN, 0.06f, 0.8f], rates.SelectMany(map => map).Select(rate => MathF.Round(rate, 4)));
    }

    private static Experiment Discovery(SimulatedStudy study, int seed)
    {
        var settings = new ProtocolSettings(Protocol.Discover)
        {
            Methods = [Method.Omr],
            Splitter = Splitter.KFold(5),
            BasisSize = 6,
            Seed = seed,
        };
        return Experiment.Of(study.Draw(seed, seed), settings, []);
    }

    /// <summary>One fold's axes by their definition, from whole images.</summary>
    private sealed class VoxelFit
    {
        private readonly Fold _fold;
        private readonly List<string> _words;
        private readonly Matrix<double> _features;

        public VoxelFit(Experiment experiment, List<DetailPlan> plans, Fold fold)
        {
            var fitter = new FoldFitter().Begin(experiment.Prepare(fold, experiment.Participants), default);
            var features = fitter.Features.Cells(plans[0].Features);
            _fold = fold;
            _words = [.. plans[0].Features.Words];
            _features = MatrixOf(features);
            var predicted = new List<Matrix<double>>();
            var observed = new List<Matrix<double>>();
            foreach (var plan in plans)
            {
                var images = Centred(fitter.Images.Joined([plan.Participant]).All);
                var norm = Training(images).FrobeniusNorm();
                observed.Add(images / norm);
                predicted.Add(Centred(plan.Fit(fitter).Keep(int.MaxValue).Predict(features)) / norm);
            }

            Predicted = predicted.Aggregate((left, right) => left.Append(right));
            Observed = observed.Aggregate((left, right) => left.Append(right));
            Maps = Training(Predicted).Svd().VT;
        }

        public Matrix<double> Predicted { get; }

        public Matrix<double> Observed { get; }

        public Matrix<double> Maps { get; }

        public Vector<double> Feature(string word) => _features.Column(_words.IndexOf(word));

        public IEnumerable<double> Along(Matrix<double> images, int axis) =>
            _fold.HeldOut.Select(stimulus => images.Row(stimulus) * Maps.Row(axis));

        private static Matrix<double> MatrixOf(Dense cells) =>
            Matrix<double>.Build.Dense(cells.Rows, cells.Columns, (row, column) => cells[row, column]);

        private Matrix<double> Training(Matrix<double> images) =>
            Matrix<double>.Build.DenseOfRowVectors(_fold.Training.Select(images.Row));

        private Matrix<double> Centred(Dense cells)
        {
            var images = MatrixOf(cells);
            var mean = Training(images).ColumnSums() / _fold.Training.Length;
            return images.MapIndexed((_, voxel, value) => value - mean[voxel]);
        }
    }
}
