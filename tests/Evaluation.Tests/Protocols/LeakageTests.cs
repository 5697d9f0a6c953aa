using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class LeakageTests
{
    [Theory]
    [InlineData("paper", 0, 3)]
    [InlineData("hellinger", 0, 3)]
    [InlineData("paper", 4, 3)]
    [InlineData("paper", 4, 1e6)]
    public void Replacing_the_held_out_rows_leaves_voxels_basis_and_lambda_unchanged(
        string recipe, int presentations, double size)
    {
        var random = new Simulated(1);
        var table = random.Counts(200);
        var study = random.Study(table, 2, 90, signal: 1, presentations);
        var settings = new ProtocolSettings(RunKind.Evaluate)
        {
            Methods = [Method.Cmr, Method.Omr, Method.Ridge],
            Recipe = Recipe.All.Single(known => known.Name == recipe),
            BasisSize = 6,
            Voxels = presentations > 0 ? 20 : null,
        };
        var plan = Experiment.Of(study, [table], null, settings, []).OwnFolds();
        for (var index = 0; index < plan.Folds.Count; index += 9)
        {
            var fold = plan.Folds[index];
            var otherCounts = random.Counts(200).Cells;
            var changedTable = table with { Cells = Replace(table.Cells, 200, fold, cell => otherCounts[cell]) };
            var changedStudy = study with
            {
                Participants = [.. study.Participants.Select(participant =>
                Replace(participant, fold, size))]
            };
            var changedPlan = Experiment.Of(changedStudy, [changedTable], null, settings, []).OwnFolds();

            PreparedFold original = plan.Prepare(index), changed = changedPlan.Prepare(index);

            Assert.Equal(original.Voxels.Values, changed.Voxels.Values);
            Assert.All(
                plan.Fit(new FoldFitter(), original, default).Zip(changedPlan.Fit(new FoldFitter(), changed, default)), fits =>
            {
                Assert.Equal(fits.First.Basis, fits.Second.Basis);
                Assert.Equal(1, fits.First.Lambda / fits.Second.Lambda, 1e-6);
                Assert.NotEqual(fits.First.Comparison.Margin, fits.Second.Comparison.Margin);
            });
        }
    }

    [Theory]
    [InlineData(0, 0.44, 0.56)]
    [InlineData(2, 0.85, 1)]
    public void Pure_noise_scores_near_chance_and_a_planted_basis_far_above(double signal, double least, double most)
    {
        var settings = new ProtocolSettings(RunKind.Evaluate) { Methods = [Method.Cmr, Method.Omr, Method.Ridge], BasisSize = 5 };
        var series = Enumerable.Range(0, 8).SelectMany(seed =>
        {
            var random = new Simulated(seed, stimuli: 20);
            var table = random.Counts(12) with { Kind = FeatureKind.Values };
            return Simulated.Run(Experiment.Of(random.Study(table, 4, 40, signal), [table], null, settings, []).OwnFolds());
        });

        Assert.All(
            series.GroupBy(one => one.Key.Method), method => Assert.InRange(method.Average(one => one.Accuracy), least, most));
    }

    // The same outlying value in every presentation would make a voxel look stable, if it were seen.
    private static Participant Replace(Participant participant, Fold fold, double size)
    {
        var presentations = participant.Presentations.DefaultIfEmpty(Array.ConvertAll(participant.Images, value => (float)value));
        return Simulated.Averaged(
            participant.Name,
            participant.VoxelCount,
            [.. presentations.Select(
                shown => Replace(shown, participant.VoxelCount, fold, cell => (float)(size * Math.Sin(cell))))]);
    }

    private static T[] Replace<T>(T[] cells, int columns, Fold fold, Func<int, T> replacement) =>
        [.. cells.Select((value, cell) => cell / columns == fold.A || cell / columns == fold.B ? replacement(cell) : value)];
}
