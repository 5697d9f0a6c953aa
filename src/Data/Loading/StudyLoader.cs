using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Features;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>Reads everything that a run needs, and joins it by stimulus name.</summary>
internal static class StudyLoader
{
    public static async Task<LoadedStudy> LoadAsync(
        StudyInputs request, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        var context = new LoadContext(request, progress, cancellation);
        try
        {
            return await LoadAsync(context);
        }
        catch (InputException error) when (context.UnconfirmedNames is { } names && IsAboutStimuli(error))
        {
            // The features say what the stimuli are: a trial_type of categories fails, and the stim_file beside it fits.
            foreach (var reading in names.OtherReadings)
            {
                var retry = new LoadContext(request, progress, cancellation) { NameReading = reading, UnconfirmedNames = names };
                try
                {
                    return await LoadAsync(retry);
                }
                catch (InputException) when (retry.UnconfirmedNames is not null)
                {
                }
            }

            throw new InputException($"{error.Message} The stimuli were named by {names.Description}; {names.Advice}.", error);
        }
    }

    private static bool IsAboutStimuli(InputException error) => error.Message.Contains("stimuli", StringComparison.Ordinal);

    private static async Task<LoadedStudy> LoadAsync(LoadContext context)
    {
        var request = context.Request;
        var plan = (await PlanAsync(context)).With(context);
        var chosen = plan.Choose(request.Participants);
        var people = new ParticipantLoader(chosen, context);
        var guessed = (await people.OpenFirstAsync()).GuessedNames;
        context.UnconfirmedNames ??= guessed;
        var tables = new FeatureSet(await people.ListStimuliAsync(), context);

        var sources = FeatureSources.Complete(
            request.Features, plan.Features with { Table = plan.Features.Table ?? request.DefaultFeatures });
        var handcrafted = Handcrafted(plan, context);
        foreach (var source in handcrafted is null ? sources : [.. sources, handcrafted])
        {
            await tables.ReadAsync(source, ReferenceEquals(source, handcrafted) ? "handcrafted" : "features");
        }

        var stimuli = ParticipantLoader.Checked(tables.CommonStimuli(), "are in every table");
        context.UnconfirmedNames = null;
        var labels = FeatureSources.Labels(sources);
        var features = sources.Zip(labels, (source, label) => tables.Build(source, label, stimuli)).ToList();
        var fixedBasis = handcrafted is null ? null : tables.Build(handcrafted, FeatureSources.Labels([handcrafted])[0], stimuli);
        var categories = plan.Categories ?? (people.FirstTrials[0].Category is null
            ? null
            : new CategoryList(chosen[0].Name, people.FirstTrials.Select(trial => (trial.Stimulus, trial.Category ?? ""))));
        var study = plan.Outline with
        {
            Stimuli = stimuli,
            Participants = await people.ReadAsync(stimuli),
            RunBlocks = people.RunBlocks(),
            Categories = categories?.Of(stimuli, context.Warnings),
            IsMitchell = plan.Outline.IsMitchell && stimuli.Count == ParticipantLoader.StimuliOf(people.FirstTrials).Count,
        };
        return new LoadedStudy(
            study, features, fixedBasis, [.. context.Inputs.Distinct()], [.. context.Sources.Distinct()],
            [.. context.Warnings.Distinct()])
        {
            Readings = [.. context.Readings.Distinct()],
        };
    }

    private static async Task<StudyPlan> PlanAsync(LoadContext context)
    {
        var request = context.Request;
        if (request.Images.Count > 0)
        {
            return request.Dataset is null && request.Responses.Count == 0
                ? UserStudies.FromMatrices(context)
                : throw new InputException("Images takes the place of --dataset and --responses. Give one of the three.");
        }

        if (request.Responses.Count > 0)
        {
            return request.Dataset is null
                ? UserStudies.FromFiles(context)
                : throw new InputException("--dataset and --responses both name the brain data. Give one of them.");
        }

        if (request.Masks.Count + request.StimulusNames.Count > 0
            || (request.ResponseVariable ?? request.StimulusColumn) is not null)
        {
            throw new InputException("--mask, --stimulus-names, --stimulus-column and --response-variable go with --responses.");
        }

        var dataset = request.Dataset ?? BuiltIn.DefaultStudy;
        if (BuiltIn.Find(dataset) is not null && (request.MaskThreshold is not null || request.IgnoreEvents.Count > 0))
        {
            throw new InputException("--mask-threshold and --ignore-events go with --responses or a study manifest.");
        }

        return BuiltIn.Find(dataset) is { IsStudy: true } manifest ? await BuiltInStudies.PlanAsync(manifest, context)
            : File.Exists(dataset) ? ManifestStudies.Plan(dataset, context)
            : throw new InputException(
                $"--dataset {dataset} is neither a study manifest nor one of {BuiltIn.Listing(studies: true)}." +
                (Directory.Exists(dataset) ? " A folder of images goes with --responses." : ""));
    }

    private static FeatureSource? Handcrafted(StudyPlan plan, LoadContext context) =>
        context.Request.WantsHandcrafted && (context.Request.Handcrafted ?? plan.Handcrafted) is { } table
            ? new FeatureSource(table)
            : null;
}
