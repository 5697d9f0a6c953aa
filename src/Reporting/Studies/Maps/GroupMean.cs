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
    private readonly OrderedDictionary<string, VoxelMean> _words;
    private readonly Dictionary<SemanticAxis, VoxelMean> _axes;

    /// <summary>Reads each participant's word maps once, and keeps only their sums.</summary>
    public GroupMean(
        IReadOnlyList<ParticipantDetail> details,
        SharedSpace space,
        IEnumerable<SemanticAxis> axes,
        Func<ParticipantDetail, ParticipantDetail> withWordMaps)
    {
        _details = details;
        _space = space;
        _words = new(CommonWords(details).Select(word => KeyValuePair.Create(word, NewMean())));
        _axes = axes.ToDictionary(axis => axis, _ => NewMean());
        var first = details[0];
        var gains = first.Gains.Select(_ => NewMean()).ToList();
        var quality = NewMean();
        var used = NewMean();
        var significant = NewMean();
        foreach (var (detail, voxelOf) in details.Zip(space.VoxelOf))
        {
            var placement = Placement.Of(detail, voxelOf);
            quality.Add(placement, detail.Quality);
            used.Add(placement, new float[detail.Voxels.Length]);
            significant.Add(placement, SignificantVoxels.Quality(detail));
            foreach (var (mean, gain) in gains.Zip(detail.Gains))
            {
                mean.Add(placement, gain.Values);
            }

            AddWordMaps(placement, withWordMaps(detail));
        }

        Coverage = used.Counts;
        _voxels = [.. Enumerable.Range(0, Coverage.Length).Where(voxel => Coverage[voxel] >= FewestParticipants)];
        var words = _words.Select(word => new WordWeights(word.Key, []) { Correlations = word.Value.At(_voxels) });
        Detail = new ParticipantDetail("group", first.Features, first.Method, _voxels, [], quality.At(_voxels), [.. words])
        {
            Grid = space.Grid,
            Gains = [.. first.Gains.Zip(gains, (gain, mean) => gain with { Values = mean.At(_voxels) })],
            Regions = CommonestRegions(),
        };
        Used = SupportOf(used);
        QualitySupport = SupportOf(quality);
        if (details.Any(detail => SignificantVoxels.Quality(detail) is not null))
        {
            Significant = significant.Counts;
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
    public Support SupportOf(string word) => SupportOf(_words[word]);

    /// <summary>The mean map of an axis that holds, for each voxel of <see cref="Detail"/>.</summary>
    public float[] MapOf(SemanticAxis axis) => _axes[axis].At(_voxels);

    private static IEnumerable<string> CommonWords(IReadOnlyList<ParticipantDetail> details) => details
        .SelectMany(detail => detail.Words)
        .Where(word => word.Correlations is not null)
        .CountBy(word => word.Word)
        .Where(word => word.Value >= Math.Max(FewestParticipants, details.Count / 2.0))
        .OrderByDescending(word => word.Value)
        .Take(details.Max(detail => detail.Words.Count))
        .Select(word => word.Key);

    private VoxelMean NewMean() => new(_space.Grid.Cells.Length);

    private Support SupportOf(VoxelMean mean) => new(Array.ConvertAll(_voxels, voxel => mean.Counts[voxel]), _details.Count);

    private void AddWordMaps(Placement placement, ParticipantDetail detail)
    {
        foreach (var word in detail.Words)
        {
            _words.GetValueOrDefault(word.Word)?.Add(placement, word.Correlations);
        }

        foreach (var (axis, mean) in _axes)
        {
            mean.Add(placement, AxisBrain.MapOf(axis, detail));
        }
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
