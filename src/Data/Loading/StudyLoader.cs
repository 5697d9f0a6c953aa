using NeuroBasis.Data.Features;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>Reads everything that a run needs, and joins it by stimulus name.</summary>
internal static class StudyLoader
{
    public static async Task<LoadedStudy> LoadAsync(
        StudyInputs request, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        var (context, plan, people, tables, stimuli, descriptions, doubt) = await MatchedStudy.FindAsync(
            reading => new LoadContext(request, progress, cancellation) { NameReading = reading }, readsVectors: true);
        if (doubt is not null)
        {
            throw new InputException(doubt);
        }

        var groups = descriptions.Groups(stimuli);
        if (groups?.Max() == 0)
        {
            throw new InputException(
                $"All {stimuli.Count} stimuli are in one group, so none can be held out. Give them different texts and groups " +
                "with --stimulus-table, or leave out --exemplars separate.");
        }

        var sources = plan.SourcesFor(request);
        var labels = FeatureSources.Labels(sources);
        var features = tables.Build(sources, stimuli);
        if (request.WantsOtherWords)
        {
            var texts = stimuli.Concat(stimuli.Select(stimulus => descriptions[stimulus].Text));
            features = await RankWords.AddAsync(features, sources, texts, tables, context);
        }

        var confounds = await Confounds.ReadAsync(plan.Confounds, stimuli, people.Spellings, context);
        var handcrafted = plan.HandcraftedFor(request) is { } table
            ? tables.Build(table, FeatureSources.Labels([table])[0], stimuli)
            : null;
        var categories = plan.Categories ?? people.Categories;
        var read = await people.ReadAsync(stimuli);
        plan.WarnOfUnmatchedEvents(context);
        var study = plan.Outline with
        {
            Stimuli = stimuli,
            Participants = read.Participants,
            RunBlocks = read.RunBlocks,
            Categories = categories?.Of(stimuli, context.Warnings),
            Groups = groups,
            IsMitchell = plan.Outline.IsMitchell && groups is null && stimuli.Count == people.Spellings.Count,
        };
        return new LoadedStudy(
            study, features, handcrafted, [.. context.Inputs.Distinct()], [.. context.Sources.Distinct()],
            [.. context.Warnings.Distinct()])
        {
            Confounds = confounds,
            FeatureSources = sources,
            Readings = [.. context.Readings.Distinct()],
            Tables = new StudyTables(read.Rows, descriptions, categories),
        };
    }
}
