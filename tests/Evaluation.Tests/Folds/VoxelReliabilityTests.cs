using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Tests.Protocols;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class VoxelReliabilityTests
{
    private const int Voxels = 531;
    private const int Stimuli = 37;

    [Theory]
    [InlineData(2, new[] { 3, 8 })]
    [InlineData(6, new[] { 3, 13 })]
    [InlineData(4, new[] { 0, 3, 5, 6, 13 })]
    [InlineData(3, new int[0])]
    public void Downdated_scores_and_choices_match_plain_correlations(int presentations, int[] heldOut)
    {
        var random = new Simulated(presentations, Stimuli);
        var participant = random.Study(random.Counts(3), 1, Voxels, signal: 0.5, presentations).Participants[0];
        foreach (var shown in participant.Presentations)
        {
            for (var stimulus = 0; stimulus < Stimuli; stimulus++)
            {
                // One voxel has a scanner's large baseline, and one varies only for stimulus 3.
                shown[stimulus * Voxels] += 1e4f;
                shown[(stimulus * Voxels) + 1] = stimulus == 3 ? 7 : 0.1f;
            }
        }

        var (images, fold, scores) = (new ParticipantImages(participant, 50), Fold.Without(Stimuli, heldOut), new double[Voxels]);
        images.ScoreReliability(fold, scores);

        var expected = Enumerable.Range(0, Voxels).Select(voxel =>
        {
            var profiles = participant.Presentations.Select(shown =>
                Array.ConvertAll(fold.Training, row => (double)shown[(row * Voxels) + voxel])).ToList();
            return profiles.SelectMany(
                (first, index) => profiles.Skip(index + 1).Select(second => Correlation.Pearson(first, second)))
                .Average(correlation => double.IsNaN(correlation) ? 0 : correlation);
        }).ToList();
        Assert.All(expected.Zip(scores), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
        Assert.Equal(
            Enumerable.Range(0, Voxels).OrderByDescending(voxel => expected[voxel]).Take(50).Order(), images.ChooseVoxels(fold));
    }

    [Fact]
    public void A_stimulus_that_was_shown_once_has_no_say()
    {
        var random = new Simulated(1);
        var participant = random.Study(random.Counts(3), 1, 40, signal: 0.5, presentations: 3).Participants[0];
        double[] scores = new double[40], without = new double[40];

        new ParticipantImages(participant with { Unrepeated = [2] }, 10).ScoreReliability(Fold.Without(14, 5, 6), scores);

        new ParticipantImages(participant, 10).ScoreReliability(Fold.Without(14, 2, 5, 6), without);
        Assert.All(scores.Zip(without), pair => Assert.Equal(pair.Second, pair.First, 1e-12));
    }
}
