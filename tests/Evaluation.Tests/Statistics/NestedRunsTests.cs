using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;
using NeuroBasis.Evaluation.Tests.Protocols;

namespace NeuroBasis.Evaluation.Tests.Statistics;

public class NestedRunsTests
{
    private const int Stimuli = 16;
    private const int Studies = 200;

    private static readonly int[] Runs = [.. Enumerable.Range(0, Stimuli).Select(stimulus => stimulus / 4)];

    [Fact]
    public void On_noise_with_run_offsets_only_permutations_within_runs_keep_their_level()
    {
        // 17 of 200 is the 99% bound of a true 5%.
        Assert.InRange(FalseFindings(Runs, Studies), 0, 17);
        Assert.InRange(FalseFindings(null, 20), 15, 20);
    }

    private static int FalseFindings(int[]? blocks, int studies) => Enumerable.Range(1, studies).Count(seed =>
    {
        // Similar stimuli share a run, and each run has an offset in every voxel. Nothing else is in the images.
        var random = new Simulated(seed, Stimuli);
        var (topics, offsets) = (random.Noise(4, 3), random.Noise(4, 10));
        var features = random.Noise(Stimuli, 3).MapIndexed((row, column, value) => value + (3 * topics[Runs[row], column]));
        var images = random.Noise(Stimuli, 10).MapIndexed((row, voxel, value) => value + (2 * offsets[Runs[row], voxel]));
        var table = random.Counts(3) with { Kind = FeatureKind.Values, Cells = features.ToRowMajorArray() };
        var participant =
            new Participant("S", 10, PlainRidge.Centre(images, [.. Enumerable.Range(0, Stimuli)]).ToRowMajorArray());
        var study = random.Study(table, 1, 1, signal: 0) with { Participants = [participant], RunBlocks = blocks };
        var settings =
            new ProtocolSettings(Protocol.Evaluate) { Methods = [Method.Ridge], Splitter = Splitter.KFold(4, 2), Seed = seed };
        var (experiment, fitter) = (Simulated.Experiment(study, table, settings), new FoldFitter());

        var permuted = Enumerable.Range(1, 19)
            .Select(number => 1.0 * experiment.Permuted(number).Run(fitter)[0].Correct).ToList();
        return PermutationTest.PValue(experiment.Run(fitter)[0].Correct, permuted) <= 0.05;
    });
}
