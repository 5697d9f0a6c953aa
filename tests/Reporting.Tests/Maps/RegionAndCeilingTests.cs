using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Tests.Maps;

public class RegionAndCeilingTests
{
    // Voxel 1 is not used, and voxel 4 lies in no region.
    private static readonly ParticipantDetail Detail = new(
        "P1",
        "counts",
        Method.Cmr.Name,
        [0, 2, 3, 4],
        [1, 1, 1, 1],
        [0.5f, 0.25f, 0.75f, float.NaN],
        [new WordWeights("word1", [1, 0, 1, 0]), new WordWeights("word2", [-2, 3, -2, 0])])
    {
        RSquared = [0.25f, -0.5f, 0.5f, 0],
        Stability = [0.25f, 0.5f, -0.125f, 1, 0],
        Regions = new VoxelRegions(["Small", "Large"], [1, 0, 0, 1, -1]),
        VoxelNames = ["a", "b", "c", "d", "e"],
    };

    [Fact]
    public void Regions_and_voxels_match_a_count_by_hand()
    {
        using var reports = new WrittenReports(Run(Detail));

        // Three presentations at a reliability of 1/4 make the signal half of the mean's variance.
        Assert.EndsWith(
            "| Large | 2 | 0.625 | 0.375 | 0.854 | word2 (-), word1 (+) |\n| Small | 1 | 0.250 | -0.500 | 0.000 | word2 (+) |\n" +
            "| (no region) | 1 |  | 0.000 | 0.000 |  |\n",
            reports["tables/P1/regions.md"]);
        Assert.StartsWith(
            "voxel,noise,quality,region,reliability,noise_ceiling,r_squared,name\n0,1,0.5,Large,0.25,0.70710677,0.25,a\n" +
            "2,1,0.25,Small,-0.125,0,-0.5,c\n",
            reports["maps/P1/voxels.csv"]);
        Assert.Contains("\n3,d,0.75,1,Large\n", reports["tables/P1/best-voxels.csv"]);
        Assert.Contains(NoiseCeiling.Lifted, reports["participants/P1.html"]);
    }

    [Fact]
    public void A_surface_gets_its_tables_and_map_files_and_a_reason_for_having_no_glass_brain()
    {
        var surface = new SurfaceSpace(SurfaceSpace.Cifti, [new BrainStructure(BrainStructure.LeftCortex, 9, [1, 2, 4, 7, 8])]);

        using var reports = new WrittenReports(Run(Detail with { Surface = surface, VoxelNames = null }));

        Assert.Contains("so there is no glass brain", reports["participants/P1.html"]);
        Assert.Contains("\n3,cortex_left_7,0.75,1,Large\n", reports["tables/P1/best-voxels.csv"]);
        Assert.Superset(
            new HashSet<string> { "tables/P1/regions.csv", "maps/P1/quality.dscalar.nii", "maps/P1/weights/word2.dscalar.nii" },
            reports.Files.ToHashSet());
    }

    [Theory]
    [InlineData(2, 1.0)]
    [InlineData(6, 0.4)]
    [InlineData(12, 0.2)]
    public void The_ceiling_is_what_the_true_signal_reaches_in_simulated_voxels(int presentations, double signal)
    {
        var voxels = Simulate(presentations, signal, stimuli: 500, count: 40);

        Assert.Equal(voxels.Average(voxel => voxel.Reached), voxels.Average(voxel => voxel.Ceiling), 0.02);
    }

    [Fact]
    public void Choosing_voxels_by_reliability_lifts_the_ceiling_above_what_the_true_signal_reaches()
    {
        var chosen = Simulate(presentations: 6, signal: 0.2, stimuli: 60, count: 400)
            .OrderByDescending(voxel => voxel.Ceiling).Take(20).ToList();

        Assert.True(chosen.Average(voxel => voxel.Ceiling) > chosen.Average(voxel => voxel.Reached) + 0.05);
    }

    private static StudyRun Run(ParticipantDetail detail)
    {
        var run = PlantedBrain.Run(detail);
        return run with { Summary = run.Summary with { Participants = [new ParticipantSummary("P1", 5, 4, 3)] } };
    }

    private static List<(double Ceiling, double Reached)> Simulate(int presentations, double signal, int stimuli, int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => Voxel())];

        (double, double) Voxel()
        {
            var truth = Normal.Samples(random, 0, signal).Take(stimuli).ToArray();
            var shown = Enumerable.Range(0, presentations)
                .Select(_ => Array.ConvertAll(truth, value => value + Normal.Sample(random, 0, 1))).ToList();
            var reliability = shown.SelectMany((one, place) => shown.Take(place).Select(other => Correlation.Pearson(one, other)))
                .Average();
            var mean = truth.Select((_, stimulus) => shown.Average(one => one[stimulus]));
            return (NoiseCeiling.Of((float)reliability, presentations), Correlation.Pearson(truth, mean));
        }
    }
}
