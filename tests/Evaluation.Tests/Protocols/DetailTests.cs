using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class DetailTests
{
    [Theory]
    [InlineData(Method.Cmr)]
    [InlineData(Method.Ridge)]
    public void Noise_quality_and_words_recover_what_was_planted(string method)
    {
        // Even voxels follow the first word with noise 0.5; odd ones are noise of deviation 2.
        const int Stimuli = 41, Voxels = 40;
        var random = new Simulated(2, Stimuli);
        var features = random.Noise(Stimuli, 4);
        var table = random.Counts(4) with { Kind = FeatureKind.Values, Cells = features.ToRowMajorArray() };
        var images = random.Noise(Stimuli, Voxels).MapIndexed(
            (row, voxel, noise) => voxel % 2 == 0 ? features[row, 0] + (noise / 2) : 2 * noise);
        var study = random.Study(
            table, 1, Voxels, signal: 0) with
        { Participants = [new Participant("S", Voxels, images.ToRowMajorArray())] };
        var experiment = Experiment.Of(study, [table], null, new(RunKind.Evaluate) { Methods = [method], BasisSize = 2 }, []);

        var detail = new DetailBuilder(
            new FoldFitter(), experiment.Entries[0], experiment.Brains[0], 2, default)
        { Stimuli = study.Stimuli }.Build([]);

        static double Mean(float[] values, int parity) => values.Where((_, voxel) => voxel % 2 == parity).Average();
        Assert.InRange(Mean(detail.Noise, 0), 0.4, 0.75);
        Assert.InRange(Mean(detail.Noise, 1), 1.8, 2.2);
        Assert.InRange(Mean(detail.Quality, 0), 0.75, 0.95);
        Assert.InRange(Mean(detail.Quality, 1), -0.3, 0.1);
        Assert.Equal("word001", detail.Words[0].Word);
        Assert.Equal(study.Stimuli[features.Column(0).MaximumIndex()], detail.Loadings[0].Stimuli[0]);
    }
}
