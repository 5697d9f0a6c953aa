using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Folds;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Tests.Protocols;

public class LeakageTests
{
    [Theory]
    [InlineData("evaluate", "leave-two-out", "paper", 0, 3)]
    [InlineData("evaluate", "leave-two-out", "hellinger", 0, 3)]
    [InlineData("evaluate", "leave-two-out", "paper", 4, 3)]
    [InlineData("evaluate", "leave-two-out", "paper", 4, 1e6)]
    [InlineData("evaluate", "3-fold x2", "paper", 4, 1e3)]
    [InlineData("discover", "leave-two-out", "hellinger", 0, 1e3)]
    [InlineData("discover", "3-fold x2", "paper", 4, 1e3)]
    public void Replacing_the_held_out_rows_leaves_voxels_basis_and_lambda_unchanged(
        string protocol, string splitter, string recipe, int presentations, double size)
    {
        var random = new Simulated(1);
        var table = random.Counts(200);
        var study = random.Study(table, 2, 90, signal: 1, presentations);
        var settings = new ProtocolSettings(Protocol.Named(protocol))
        {
            Methods = protocol == "evaluate" ? Method.All : [],
            Transfer = protocol == "discover",
            Splitter = Splitter.Named(splitter),
            Recipe = Recipe.Named(recipe),
            BasisSize = 6,
            Voxels = presentations > 0 ? 20 : null,
        };
        var plan = Simulated.Plan(Simulated.Experiment(study, table, settings));
        for (var index = 0; index < plan.Folds.Count; index += 1 + (plan.Folds.Count / 10))
        {
            var heldOut = plan.Folds.HeldOut(index);
            var otherCounts = random.Counts(200).Cells;
            var changedTable = table with { Cells = Replace(table.Cells, 200, heldOut, cell => otherCounts[cell]) };

            // Only one participant's, so that a scale which saw them would tip the balance of the group.
            var changedStudy =
                study with { Participants = [Replace(study.Participants[0], heldOut, size), study.Participants[1]] };
            var changedPlan = Simulated.Plan(Simulated.Experiment(changedStudy, changedTable, settings));

            PreparedFold original = plan.Prepare(index), changed = changedPlan.Prepare(index);

            Assert.Equal(original.Voxels.Values, changed.Voxels.Values);
            Assert.All(
                plan.Fit(new FoldFitter(), original, default).Zip(changedPlan.Fit(new FoldFitter(), changed, default)), fits =>
            {
                Assert.Equal(fits.First.Words, fits.Second.Words);
                Assert.Equal(1, fits.First.Lambda / fits.Second.Lambda, 1e-6);
                Assert.NotEqual(fits.First.Margins, fits.Second.Margins);
            });
        }
    }

    [Fact]
    public void One_held_out_image_does_not_reach_the_whitening_of_the_others()
    {
        var random = new Simulated(2);
        var table = random.Counts(30);
        var images = random.Study(table, 1, 40, signal: 1).Participants[0];
        var features = ScaledFeatures.Of(table, Recipe.Paper);
        List<double> Margins(Participant participant)
        {
            var own = new ParticipantImages(participant, 40);
            var fitter = new FoldFitter().Begin(PreparedFold.Of(Fold.Without(14, 2, 5, 11), [own]), default);
            return [.. Score.Whitened.Margins(fitter.Ridge(features, Basis.WholeTable, own))];
        }

        var (before, after) =
            (Margins(images), Margins(images with { Images = Replace(images.Images, 40, [11], cell => 50 * Math.Sin(cell)) }));

        Assert.Equal(before[0], after[0], 1e-12);
        Assert.NotEqual(before[1], after[1], 1e-3);
    }

    [Theory]
    [InlineData(0, 0.44, 0.56)]
    [InlineData(2, 0.85, 1)]
    public void Pure_noise_scores_near_chance_and_a_planted_basis_far_above(double signal, double least, double most)
    {
        var settings =
            new ProtocolSettings(Protocol.Evaluate) { Methods = [Method.Cmr, Method.Omr, Method.Ridge], BasisSize = 5 };
        var series = Enumerable.Range(0, 8).SelectMany(seed =>
        {
            var random = new Simulated(seed, stimuli: 20);
            var table = random.Counts(12) with { Kind = FeatureKind.Values };
            return Simulated.Run(Simulated.Experiment(random.Study(table, 4, 40, signal), table, settings));
        });

        Assert.All(
            series.GroupBy(one => one.Key.Method), method => Assert.InRange(method.Average(one => one.Accuracy), least, most));
    }

    // The same outlying value in every presentation would make a voxel look stable, if it were seen.
    private static Participant Replace(Participant participant, int[] heldOut, double size)
    {
        var presentations = participant.Presentations.DefaultIfEmpty(Array.ConvertAll(participant.Images, value => (float)value));
        return Simulated.Averaged(
            participant.Name,
            participant.VoxelCount,
            [.. presentations.Select(
                shown => Replace(shown, participant.VoxelCount, heldOut, cell => (float)(size * Math.Sin(cell))))]);
    }

    private static T[] Replace<T>(T[] cells, int columns, int[] heldOut, Func<int, T> replacement) =>
        [.. cells.Select((value, cell) => heldOut.Contains(cell / columns) ? replacement(cell) : value)];
}
