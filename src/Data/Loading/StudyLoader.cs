using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Features;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Reads everything that a run needs, and joins it by stimulus name.</summary>
internal static class StudyLoader
{
    public static async Task<LoadedStudy> LoadAsync(
        StudyInputs request, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
    {
        var context = new LoadContext(request, progress, cancellation);
        var plan = await PlanAsync(context);
        var chosen = plan.Choose(request.Participants);
        var first = await chosen[0].ReadAsync();
        context.Spellings = first.Stimuli.Distinct().ToLookup(Names.Key);
        var named = await NamedStimuliAsync(first, chosen, context);

        var sources = FeatureSources.Complete(
            request.Features, plan.Features with { Table = plan.Features.Table ?? request.DefaultFeatures });
        var handcrafted = Handcrafted(plan, context);
        var tables = new FeatureSet(named, context);
        foreach (var source in handcrafted is null ? sources : [.. sources, handcrafted])
        {
            await tables.ReadAsync(source, ReferenceEquals(source, handcrafted) ? "handcrafted" : "features");
        }

        var stimuli = Checked(tables.CommonStimuli(), "are in every table");
        var labels = FeatureSources.Labels(sources);
        var features = sources.Zip(labels, (source, label) => tables.Build(source, label, stimuli)).ToList();
        var fixedBasis = handcrafted is null ? null : tables.Build(handcrafted, FeatureSources.Labels([handcrafted])[0], stimuli);
        var categories = plan.Categories
            ?? (first.Categories is null ? null : new CategoryList(chosen[0].Name, first.Stimuli.Zip(first.Categories)));
        var study = plan.Outline with
        {
            Stimuli = stimuli,
            Participants = await ParticipantsAsync(first, chosen, named, stimuli, context),
            Categories = categories?.Of(stimuli, context.Warnings),
            IsMitchell = plan.Outline.IsMitchell && stimuli.Count == StimuliOf(first).Count,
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
        return BuiltIn.Find(dataset) is { IsStudy: true } manifest ? await BuiltInStudies.PlanAsync(manifest, context)
            : File.Exists(dataset) ? UserStudies.FromManifest(dataset, context)
            : throw new InputException(
                $"--dataset {dataset} is neither a study manifest nor one of {BuiltIn.Listing(studies: true)}.");
    }

    private static FeatureSource? Handcrafted(StudyPlan plan, LoadContext context) =>
        context.Request.WantsHandcrafted && (context.Request.Handcrafted ?? plan.Handcrafted) is { } table
            ? new FeatureSource(table)
            : null;

    private static List<string> StimuliOf(RawResponses responses) =>
        [.. responses.Stimuli.Select(Names.Key).Distinct().Order(StringComparer.Ordinal)];

    // Dropping must know everyone's stimuli before the first mean image is taken, which costs a second reading.
    private static async Task<List<string>> NamedStimuliAsync(
        RawResponses first, IReadOnlyList<PlannedParticipant> chosen, LoadContext context)
    {
        List<List<string>> lists = [Checked(StimuliOf(first), $"are named in {first.Origin}")];
        foreach (var participant in context.Request.DropMissing ? chosen.Skip(1) : [])
        {
            context.Report("Listing stimuli", lists.Count, chosen.Count);
            lists.Add(StimuliOf(await participant.ReadAsync()));
        }

        var all = lists.SelectMany(list => list).Distinct().ToList();
        foreach (var (participant, list) in chosen.Zip(lists))
        {
            context.Lacks($"Participant {participant.Name}", [.. all.Except(list)], list);
        }

        return Checked(lists.Aggregate((common, list) => [.. common.Intersect(list)]), "are shared by the participants");
    }

    private static async Task<List<Participant>> ParticipantsAsync(
        RawResponses first, IReadOnlyList<PlannedParticipant> chosen, List<string> named, List<string> stimuli,
        LoadContext context)
    {
        var participants = new List<Participant>();
        foreach (var planned in chosen)
        {
            var responses = participants.Count == 0 ? first : await planned.ReadAsync();
            if (!context.Request.DropMissing)
            {
                var own = StimuliOf(responses);
                context.Lacks($"Participant {planned.Name}", [.. named.Except(own)], own.Except(named));
                context.Lacks($"Participant {chosen[0].Name}, unlike {planned.Name},", [.. own.Except(named)], named.Except(own));
            }

            participants.Add(ParticipantBuilder.Build(planned.Name, responses, stimuli, context.Warnings));
            context.Report("Reading participants", participants.Count, chosen.Count);
        }

        return participants;
    }

    private static List<string> Checked(List<string> stimuli, string where)
    {
        Limits.Require(stimuli.Count, Limits.Stimuli, "The study", "distinct stimuli");
        return stimuli.Count >= Study.FewestStimuli ? stimuli : throw new InputException(
            $"Only {stimuli.Count} stimuli {where}, and a study needs at least {Study.FewestStimuli}. Check the names.");
    }
}
