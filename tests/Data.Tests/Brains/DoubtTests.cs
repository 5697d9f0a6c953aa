using MathNet.Numerics.Distributions;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;

namespace NeuroBasis.Data.Tests.Brains;

/// <summary>The warnings about the values themselves, on simulated participants with 40 stimuli in each of 4 runs.</summary>
public sealed class DoubtTests
{
    private const int Stimuli = 40;
    private const int Runs = 4;

    [Theory]
    [InlineData(30, 30, 1, 0, 0)]
    [InlineData(600, 600, 0.25, 0, 0)]
    [InlineData(1500, 10, 1.2, 0, 0)]
    [InlineData(100, 100, 1, 1, 36)]
    public void Repeats_are_doubted_when_their_names_are_out_of_order(
        int voxels, int tuned, double signal, int shuffled, int fewest)
    {
        var doubted = Enumerable.Range(0, shuffled == 1 ? 40 : 5).Count(seed =>
            Warnings(seed, voxels, tuned, signal, offset: 0, shuffled == 1)
                .Any(text => text.Contains("repeats", StringComparison.Ordinal)));

        Assert.InRange(doubted, fewest, shuffled == 1 ? 40 : 0);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.3, false)]
    [InlineData(3, true)]
    public void Large_offsets_between_runs_get_advice(double offset, bool isAdvised) => Assert.Equal(
        isAdvised ? [true] : [],
        Warnings(1, 50, 50, 1, offset, false)
            .Select(text => text.EndsWith("Consider --normalize-runs zscore.", StringComparison.Ordinal)));

    private static List<string> Warnings(int seed, int voxels, int tuned, double signal, double offset, bool isShuffled)
    {
        var random = new Random(seed);
        double[][] Draw(int rows) =>
            [.. Enumerable.Range(0, rows).Select(_ => Normal.Samples(random, 0, 1).Take(voxels).ToArray())];
        var (means, offsets, images) = (Draw(Stimuli), Draw(Runs), Draw(Stimuli * Runs));
        foreach (var (trial, image) in images.Index())
        {
            for (var voxel = 0; voxel < voxels; voxel++)
            {
                image[voxel] += voxel < tuned ? signal * means[trial % Stimuli][voxel] : 0;
                image[voxel] += offset * offsets[trial / Stimuli][voxel];
            }
        }

        string[] names = [.. images.Select((_, trial) => $"s{trial % Stimuli}")];
        var (stimuli, warnings) = (names[..Stimuli], new List<string>());
        random.Shuffle(isShuffled ? names : []);
        var raw = Recording.InMemory("P", names, images, [.. images.Select((_, trial) => $"{trial / Stimuli}")]);
        new ParticipantBuilder("P", stimuli, warnings.Add).Build(raw);
        return warnings;
    }
}
