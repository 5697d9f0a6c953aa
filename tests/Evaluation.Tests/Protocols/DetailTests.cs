using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class DetailTests
{
    [Theory]
    [InlineData("cmr", "leave-two-out", 40)]
    [InlineData("ridge", "leave-two-out", 40)]
    [InlineData("ridge", "10-fold", 2100)]
    [InlineData("omr", "10-fold", 2100)]
    public void Noise_quality_and_words_recover_what_was_planted(string method, string splitter, int voxels)
    {
        // Even voxels follow the first word with noise 0.5; odd ones are noise of deviation 2.
        const int Stimuli = 41;
        var random = new Simulated(2, Stimuli);
        var features = random.Noise(Stimuli, 4);
        var table = random.Counts(4) with { Kind = FeatureKind.Values, Cells = features.ToRowMajorArray() };
        var images = random.Noise(Stimuli, voxels).MapIndexed(
            (row, voxel, noise) => voxel % 2 == 0 ? features[row, 0] + (noise / 2) : 2 * noise);
        var centred = PlainRidge.Centre(images, [.. Enumerable.Range(0, Stimuli)]);
        var participant = new Participant("S", voxels, centred.ToRowMajorArray());
        var study = random.Study(table, 1, 1, signal: 0) with { Participants = [participant] };
        var settings = new ProtocolSettings(Protocol.Evaluate)
        {
            Methods = [Method.Named(method)],
            BasisSize = 2,
            Splitter = Splitter.Named(splitter),
        };
        var experiment = Simulated.Experiment(study, table, settings);
        var plan = Protocol.Evaluate.Details(experiment, [], ChosenBases.None).Single();

        var detail = new DetailBuilder(experiment, plan, new FoldFitter(), default).Build([]);

        static double Mean(float[] values, int parity) => values.Where((_, voxel) => voxel % 2 == parity).Average();
        Assert.InRange(Mean(detail.Noise, 0), 0.4, 0.75);
        Assert.InRange(Mean(detail.Noise, 1), 1.8, 2.2);
        Assert.InRange(Mean(detail.Quality, 0), 0.75, 0.95);
        Assert.InRange(Mean(detail.Quality, 1), -0.3, 0.1);
        Assert.InRange(Mean(detail.RSquared!, 0), 0.4, 0.9);
        Assert.InRange(Mean(detail.RSquared!, 1), -0.2, 0.02);
        Assert.Equal("word001", detail.Words[0].Word);
        Assert.Equal(study.Stimuli[features.Column(0).MaximumIndex()], detail.Loadings[0].Stimuli[0]);
    }
}
