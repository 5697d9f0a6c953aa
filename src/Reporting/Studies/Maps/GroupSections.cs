using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Studies;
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

    /// <param name="study">The run.</param>
    /// <param name="details">One of its details per participant, all of one feature table. One alone is shown as it is.</param>
    /// <param name="label">The model that they describe, such as "CMR".</param>
    public static Section[] Of(StudyAnalysis study, IReadOnlyList<ParticipantDetail> details, string label)
    {
        var finding = SignificantVoxels.Finding(study, details);
        Block[] regions = RegionTable.Of(study.Summary, details, study.WithWordMaps) is { } table
            ? [table with { RowsShown = RegionsShown, Folded = true }]
            : [];
        if (details is [{ Grid: { } grid }])
        {
            var only = study.WithWordMaps(details[0]);
            var own = new MapFigures(only, grid);
            var (map, peaks) = own.Quality(label);
            return
            [
                .. AxisSections.Of(study, AxisBrain.Of(only, own, "maps/group-axis")),
                new Section(Title, [finding, map, .. own.Significant(), .. own.Gains(), own.HowToRead, .. peaks, .. regions]),
            ];
        }

        List<VoxelGrid> grids = [.. details.Select(detail => detail.Grid).OfType<VoxelGrid>()];
        if (grids.Count < details.Count || SharedSpace.Of(grids) is not { } space)
        {
            const string Apart = " There is no group map, since nothing shows that all participants' voxels lie in one space. " +
                "Each participant's page has their own maps.";
            return [.. AxisSections.Of(study, null), new Section(Title, [finding + (grids.Count > 0 ? Apart : ""), .. regions])];
        }

        var group = new GroupMean(details, space, study.HeldAxes, study.WithWordMaps);
        var figures = new MapFigures(group.Detail, space.Grid) { Group = group };
        var axes = new AxisBrain(group.Detail, figures, "maps/group-axis", group.MapOf);
        return
        [
            .. AxisSections.Of(study, group.Detail.Voxels.Length > 0 ? axes : null),
            new Section(Title, [$"{finding} {space.Evidence}", .. Quality(group, figures, label), .. regions]),
            Words(group.Detail, figures, details) with { Folded = true },
        ];
    }

    private static Block[] Quality(GroupMean group, MapFigures figures, string label)
    {
        var mean = group.Detail;
        var participants = group.Used.Participants;
        var used = Counted("Voxels used", group.Coverage);
        var coverage = figures.Figure(
            "brain-coverage",
            "How many participants' fits used each voxel. The maps can show nothing where none did.",
            used,
            ColourScale.Counts("Participants", participants));
        if (mean.Voxels.Length == 0)
        {
            return ["No two used the same voxel, so there is no mean map.", coverage, figures.HowToRead];
        }

        var (map, peaks) = figures.Quality(label);
        List<Block> maps = [map];
        List<Link> files =
        [
            .. MapFiles.Of(mean, "Mean prediction quality (NIfTI)", "maps/group-quality", mean.Voxels, mean.Quality),
            .. MapFiles.Of(mean, "Participants per voxel (NIfTI)", "maps/group-coverage", used.Voxels, used.Values),
        ];
        foreach (var (gain, name) in mean.Gains.Zip(FileNames.Of([.. mean.Gains.Select(gain => gain.Table)])))
        {
            files.AddRange(
                MapFiles.Of(mean, $"Unique R² of {gain.Table} (NIfTI)", $"maps/group-unique-{name}", mean.Voxels, gain.Values));
        }

        if (Counted("Significant voxels", group.Significant ?? []) is { Voxels.Length: > 0 } significant)
        {
            var caption = $"In how many participants each voxel is predicted {SignificantVoxels.Meaning}.";
            maps.Add(figures.Figure("brain-significant", caption, significant, ScaleOf(significant)));
            files.AddRange(MapFiles.Of(
                mean, "Significant voxels (NIfTI)", "maps/group-significant", significant.Voxels, significant.Values));
        }

        if (group.Coverage.Any(count => count != participants))
        {
            maps.Add(coverage);
        }

        return [.. maps, .. figures.Gains(), figures.HowToRead, .. peaks, new Links(files)];
    }

    private static ColourScale ScaleOf(BrainMap counts) =>
        ColourScale.Counts("Participants", Math.Max(2, (int)counts.Values.Max()));

    private static BrainMap Counted(string title, int[] counts)
    {
        int[] voxels = [.. Enumerable.Range(0, counts.Length).Where(voxel => counts[voxel] > 0)];
        return new BrainMap(title, voxels, Array.ConvertAll(voxels, voxel => (float)counts[voxel]));
    }

    private static Section Words(ParticipantDetail mean, MapFigures figures, IReadOnlyList<ParticipantDetail> details)
    {
        const string WordsTitle = "Single words in the brain";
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
                $"least {GroupMean.FewestParticipants} participants used the voxel. " +
                $"{BrainSections.HowToReadWords} {figures.SupportRule}",
                .. figures.Words(word =>
                    $"Correlation with \"{word.Word}\"{(isOneBasis ? "" : $", a basis word of {Users(word)} participants")}."),
                "These maps as NIfTI files:",
                new Links([.. files]),
            ]);

        int Users(WordWeights word) => details.Count(detail => detail.Words.Any(one => one.Word == word.Word));
    }
}
