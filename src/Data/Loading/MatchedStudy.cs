using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Features;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>A study whose names have been joined with its features. No voxel of a streamed file has been read.</summary>
/// <param name="Context">The load that succeeded.</param>
/// <param name="Plan">The study, with the chosen participants alone.</param>
/// <param name="People">Reads their images.</param>
/// <param name="Tables">The features.</param>
/// <param name="Stimuli">The stimuli that every participant and table has, as far as these were read.</param>
/// <param name="Descriptions">Their texts and groups.</param>
/// <param name="Doubt">A question about twins, which stops a run.</param>
internal sealed record MatchedStudy(
    LoadContext Context, StudyPlan Plan, ParticipantLoader People, FeatureSet Tables, List<string> Stimuli,
    StimulusList Descriptions, string? Doubt)
{
    /// <summary>
    /// The features say what the stimuli are: a trial_type of categories fails, and the stim_file beside it fits. So each
    /// reading of the first participant's names is tried in turn.
    /// </summary>
    /// <param name="newContext">Starts a load with a reading. Null is the likeliest.</param>
    /// <param name="readsVectors">Whether word vectors are looked up, which takes time.</param>
    public static async Task<MatchedStudy> FindAsync(Func<NameReading?, LoadContext> newContext, bool readsVectors)
    {
        var readings = new Queue<NameReading?>([null]);
        InputException? firstError = null;
        while (readings.TryDequeue(out var reading))
        {
            var context = newContext(reading);
            Labels? labels = null;
            try
            {
                var plan = await StudyPlanner.PlanAsync(context);
                var first = await plan.Participants[0].OpenAsync(context);
                labels = first.Labels;
                return await MatchAsync(plan, first, context, readsVectors);
            }
            catch (InputException error) when (error.InnerException is StimulusMismatch { Remedy: { } remedy })
            {
                readings = new Queue<NameReading?>([remedy]);
                firstError = null;
            }
            catch (InputException error) when (firstError is not null || error.InnerException is StimulusMismatch)
            {
                firstError ??= labels?.Advice is null ? error : new InputException(
                    $"{error.Message} The stimuli were named by {labels.Description}; {labels.Advice}.", error.InnerException);
                if (reading is null && labels?.Advice is not null)
                {
                    readings = new Queue<NameReading?>(labels.OtherReadings);
                }
            }
        }

        throw firstError!;
    }

    private static async Task<MatchedStudy> MatchAsync(StudyPlan plan, Recording first, LoadContext context, bool readsVectors)
    {
        var people = await ParticipantLoader.ListAsync(plan.Participants, first, context);
        var tables = new FeatureSet(people.Stimuli, people.Spellings, first.Labels, context);
        foreach (var source in plan.SourcesFor(context.Request))
        {
            await tables.ReadAsync(source, "features");
        }

        if (plan.HandcraftedFor(context.Request) is { } handcrafted)
        {
            await tables.ReadAsync(handcrafted, "handcrafted");
        }

        var stimuli = ParticipantLoader.Checked(tables.InEveryTable(), "are in every table");
        plan.Naming.Table?.Check(stimuli, context.Warnings);

        var exemplars = plan.Naming.Exemplars;
        var descriptions = new StimulusList(stimuli.Select(name => people.Spellings[name].First()), plan.Naming.Table, exemplars);
        var doubt = TwinRule.Doubt(descriptions, tables.NameReader, exemplars, context.Warnings);
        if (doubt is not null && first.Labels is { OtherReadings.Count: > 0, Advice: Labels.ColumnAdvice } labels)
        {
            doubt += $" The stimuli were named by {labels.Description}; {labels.Advice}.";
        }

        if (doubt is null && readsVectors)
        {
            stimuli = ParticipantLoader.Checked(tables.WithVectors(descriptions.Texts), "are in every table");
        }

        return new MatchedStudy(context, plan, people, tables, stimuli, descriptions, doubt);
    }
}
