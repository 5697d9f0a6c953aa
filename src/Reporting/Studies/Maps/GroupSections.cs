using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Participants;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>Where in the brain a model works, over all participants. Any overview can include these sections.</summary>
internal static class GroupSections
{
    private const string Title = "In the brain";
    private const int RegionsShown = 15;

    /// <param name="summary">The study.</param>
    /// <param name="details">One per participant, all of one feature table. One alone is shown as it is.</param>
    /// <param name="label">The model that they describe, such as "CMR".</param>
    public static Section[] Of(StudySummary summary, IReadOnlyList<ParticipantDetail> details, string label)
    {
        Block[] regions = RegionTable.Of(summary, details) is { } table ? [table with { RowsShown = RegionsShown }] : [];
        if (details.All(detail => detail.Grid is null))
        {
            return [new Section(Title, regions)];
        }

        if (details is [{ Grid: { } grid } only])
        {
            var figures = new MapFigures(only, grid);
            var (map, peaks) = figures.Quality(label);
            return [new Section(Title, [figures.HowToRead, map, .. peaks, .. figures.Gains(), .. regions])];
        }

        List<VoxelGrid> grids = [.. details.Select(detail => detail.Grid).OfType<VoxelGrid>()];
        if (grids.Count < details.Count || SharedSpace.Of(grids) is not { } space)
        {
            const string Apart = "There is no group map, since nothing shows that all participants' voxels lie in one space. " +
                "Each participant's page has their own maps.";
            return [new Section(Title, [Apart, .. regions])];
        }

        var group = new GroupMean(details, space);
        return [new Section(Title, [.. Quality(group, space, label, details.Count), .. regions]), Words(group.Detail, details)];
    }

    private static Block[] Quality(GroupMean group, SharedSpace space, string label, int participants)
    {
        var mean = group.Detail;
        var figures = new MapFigures(mean, space.Grid) { ParticipantCounts = group.QualityCounts };
        int[] covered = [.. Enumerable.Range(0, group.Coverage.Length).Where(voxel => group.Coverage[voxel] > 0)];
        var counts = new BrainMap("Voxels used", covered, Array.ConvertAll(covered, voxel => (float)group.Coverage[voxel]));
        var coverage = figures.Figure(
            "brain-coverage",
            "How many participants' fits used each voxel. The maps can show nothing where none did.",
            counts,
            ColourScale.Counts("Participants", participants));
        if (mean.Voxels.Length == 0)
        {
            return [$"{space.Evidence} No two used the same voxel, so there is no mean map. {figures.HowToRead}", coverage];
        }

        var (map, peaks) = figures.Quality(label);
        Link[] files =
        [
            .. MapFiles.Of(mean, "Mean prediction quality (NIfTI)", "maps/group-quality", mean.Voxels, mean.Quality),
            .. mean.Gains.Zip(FileNames.Of([.. mean.Gains.Select(gain => gain.Table)])).SelectMany(gain => MapFiles.Of(
                mean, $"Unique R² of {gain.First.Table} (NIfTI)", $"maps/group-unique-{gain.Second}", mean.Voxels, gain.First.Values)),
            .. MapFiles.Of(mean, "Participants per voxel (NIfTI)", "maps/group-coverage", counts.Voxels, counts.Values),
        ];
        Figure[] uneven = group.Coverage.All(count => count == participants) ? [] : [coverage];
        return [$"{space.Evidence} {figures.HowToRead}", map, .. uneven, new Links(files), .. peaks, .. figures.Gains()];
    }

    private static Section Words(ParticipantDetail mean, IReadOnlyList<ParticipantDetail> details)
    {
        const string WordsTitle = "Basis words in the brain";
        if (mean.Voxels.Length == 0 || mean.Words.Count == 0)
        {
            return new Section(WordsTitle, []);
        }

        var files = FileNames.Of([.. mean.Words.Select(word => word.Word)]).Zip(mean.Words).SelectMany(word =>
            MapFiles.Of(mean, word.Second.Word, $"maps/group-correlation-{word.First}", mean.Voxels, word.Second.Correlations!));
        var isOneBasis = mean.Words.All(word => Users(word) == details.Count);
        var shared = isOneBasis ? "" : " that is in at least half of the participants' bases";
        return new Section(
            WordsTitle,
            [
                $"For each word{shared}, the correlation of its feature with each voxel over all stimuli, averaged where at " +
                $"least {GroupMean.FewestParticipants} participants used the voxel. {BrainSections.HowToReadWords}",
                .. new MapFigures(mean, mean.Grid!).Words(word =>
                    $"Correlation with \"{word.Word}\"{(isOneBasis ? "" : $", a basis word of {Users(word)} participants")}."),
                "These maps as NIfTI files:",
                new Links([.. files]),
            ]);

        int Users(WordWeights word) => details.Count(detail => detail.Words.Any(one => one.Word == word.Word));
    }
}
