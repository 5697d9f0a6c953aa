using NeuroBasis.Data.Catalog;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>Chooses how to plan a study, by where its brain data come from.</summary>
internal static class StudyPlanner
{
    /// <summary>The plan, with the request's settings applied and the chosen participants alone.</summary>
    public static async Task<StudyPlan> PlanAsync(LoadContext context)
    {
        var plan = (await OwnPlanAsync(context)).With(context);
        return plan with { Participants = plan.Choose(context.Request.Participants) };
    }

    private static async Task<StudyPlan> OwnPlanAsync(LoadContext context)
    {
        var request = context.Request;
        if (request.Images.Count > 0)
        {
            return request is { Dataset: null, ImageTable: null, Responses.Count: 0 }
                ? UserStudies.FromMatrices(context)
                : throw new InputException("Images takes the place of --dataset, --responses and ImageTable. Give one of them.");
        }

        if (request.Responses.Count > 0)
        {
            var other = request.Dataset is not null ? "--dataset" : "--images";
            return request is { Dataset: null, ImageTable: null }
                ? UserStudies.FromFiles(context)
                : throw new InputException($"{other} and --responses both name the brain data. Give one of them.");
        }

        if (request is { ImageTable: { } table, Dataset: null })
        {
            return ListedStudies.Plan(table, context);
        }

        if (request.Masks.Count + request.StimulusNames.Count > 0
            || (request.ResponseVariable ?? request.StimulusColumn) is not null)
        {
            throw new InputException("--mask, --stimulus-names, --stimulus-column and --response-variable go with --responses.");
        }

        var dataset = request.Dataset ?? BuiltIn.DefaultStudy;
        if (BuiltIn.Find(dataset) is { IsStudy: true } manifest)
        {
            if (request.MaskThreshold is not null || request.IgnoreEvents.Count > 0)
            {
                throw new InputException("--mask-threshold and --ignore-events go with --responses or a study manifest.");
            }

            return request.ImageTable is null
                ? await BuiltInStudies.PlanAsync(manifest, context)
                : throw new InputException("--dataset and --images both name the brain data. Give one of them.");
        }

        return File.Exists(dataset) ? ManifestStudies.Plan(dataset, context) : throw new InputException(
            $"--dataset {dataset} is neither a study manifest nor one of {BuiltIn.Listing(studies: true)}." +
            (Directory.Exists(dataset) ? " A folder of images goes with --responses." : ""));
    }
}
