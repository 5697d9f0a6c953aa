using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Reporting.Figures.Brains;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>Participants' maps averaged voxel by voxel, over those whose fits used the voxel.</summary>
internal sealed class GroupMean
{
    /// <summary>A mean needs this many participants, or one person's best voxels would be the group's peaks.</summary>
    public const int FewestParticipants = 2;

    private readonly IReadOnlyList<ParticipantDetail> _details;
    private readonly SharedSpace _space;
    private readonly int[] _voxels;

    public GroupMean(IReadOnlyList<ParticipantDetail> details, SharedSpace space)
    {
        _details = details;
        _space = space;
        var (quality, qualityCounts) = Mean(detail => detail.Quality);
        Coverage = Mean(detail => new float[detail.Voxels.Length]).Counts;
        _voxels = [.. Enumerable.Range(0, Coverage.Length).Where(voxel => Coverage[voxel] >= FewestParticipants)];
        var words = details.SelectMany(detail => detail.Words).Where(word => word.Correlations is not null)
            .CountBy(word => word.Word)
            .Where(word => word.Value >= Math.Max(FewestParticipants, details.Count / 2.0))
            .OrderByDescending(word => word.Value)
            .Take(details.Max(detail => detail.Words.Count))
            .Select(word => new WordWeights(word.Key, []) { Correlations = MeanOf(CorrelationsOf(word.Key)) });
        var first = details[0];
        Detail = new ParticipantDetail("group", first.Features, first.Method, _voxels, [], OnVoxels(quality), [.. words])
        {
            Grid = space.Grid,
            Gains = [.. first.Gains.Select((gain, table) => gain with { Values = MeanOf(one => one.Gains[table].Values) })],
            Regions = CommonestRegions(),
        };
        Used = new Support(OnVoxels(Coverage), details.Count);
        QualitySupport = new Support(OnVoxels(qualityCounts), details.Count);
        if (details.Any(detail => SignificantVoxels.Quality(detail) is not null))
        {
            Significant = Mean(detail => SignificantVoxels.Quality(detail)).Counts;
        }
    }

    /// <summary>The group as one participant, with the words that are in at least half of the bases.</summary>
    public ParticipantDetail Detail { get; }

    /// <summary>Per voxel of the shared grid, how many participants' fits used it.</summary>
    public int[] Coverage { get; }

    /// <summary>Per voxel of the shared grid, in how many participants it is significant. Null without a test.</summary>
    public int[]? Significant { get; }

    /// <summary>The participants who used each voxel of <see cref="Detail"/>.</summary>
    public Support Used { get; }

    /// <summary>Those of them who have a prediction quality there.</summary>
    public Support QualitySupport { get; }

    /// <summary>Those of them whose basis has a word.</summary>
    public Support SupportOf(string word) => new(OnVoxels(Mean(CorrelationsOf(word)).Counts), _details.Count);

    /// <summary>The mean of one map per participant, for each voxel of <see cref="Detail"/>.</summary>
    public float[] MeanOf(Func<ParticipantDetail, float[]?> measure) => OnVoxels(Mean(measure).Means);

    private static Func<ParticipantDetail, float[]?> CorrelationsOf(string word) =>
        detail => detail.Words.FirstOrDefault(one => one.Word == word)?.Correlations;

    private T[] OnVoxels<T>(T[] values) => Array.ConvertAll(_voxels, voxel => values[voxel]);

    private (float[] Means, int[] Counts) Mean(Func<ParticipantDetail, float[]?> measure)
    {
        var size = _space.Grid.Cells.Length;
        var sums = new double[size];
        var counts = new int[size];
        var ownSums = new double[size];
        var ownCounts = new int[size];
        foreach (var (detail, voxelOf) in _details.Zip(_space.VoxelOf))
        {
            // Several of one participant's voxels can fall into one of a coarser grid. They count once.
            var values = measure(detail) ?? [];
            for (var entry = 0; entry < values.Length; entry++)
            {
                if (float.IsFinite(values[entry]))
                {
                    ownSums[voxelOf[detail.Voxels[entry]]] += values[entry];
                    ownCounts[voxelOf[detail.Voxels[entry]]]++;
                }
            }

            for (var entry = 0; entry < values.Length; entry++)
            {
                if (voxelOf[detail.Voxels[entry]] is var voxel && ownCounts[voxel] > 0)
                {
                    sums[voxel] += ownSums[voxel] / ownCounts[voxel];
                    counts[voxel]++;
                    ownSums[voxel] = 0;
                    ownCounts[voxel] = 0;
                }
            }
        }

        return ([.. sums.Zip(counts, (sum, count) => count < FewestParticipants ? float.NaN : (float)(sum / count))], counts);
    }

    /// <summary>Each voxel gets the region that it has in most of the participants who used it.</summary>
    private VoxelRegions? CommonestRegions()
    {
        List<string> names = [.. _details.SelectMany(detail => detail.Regions?.Names ?? []).Distinct()];
        var numbers = names.Index().ToDictionary(name => name.Item, name => name.Index);
        var votes =
            from pair in _details.Zip(_space.VoxelOf)
            from voxel in pair.First.Voxels
            let region = pair.First.Regions?.NameOf(voxel)
            where region is not null
            group numbers[region] by pair.Second[voxel];
        int[] ofVoxel = [.. Enumerable.Repeat(-1, _space.Grid.Cells.Length)];
        foreach (var voxel in votes)
        {
            ofVoxel[voxel.Key] = voxel.CountBy(region => region).MaxBy(region => region.Value).Key;
        }

        return names.Count == 0 ? null : new VoxelRegions(names, ofVoxel);
    }
}
