using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Features;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Loading;

/// <summary>What a run would read.</summary>
/// <param name="Tables">The images and stimuli, as far as they could be listed.</param>
/// <param name="Readings">How each input was read, a line each.</param>
/// <param name="Warnings">What was dropped or assumed.</param>
/// <param name="Doubts">The questions that would stop a run.</param>
/// <param name="Errors">The faults that would stop it, such as a damaged file.</param>
internal sealed record Inspection(
    StudyTables Tables, IReadOnlyList<string> Readings, IReadOnlyList<string> Warnings, IReadOnlyList<string> Doubts,
    IReadOnlyList<string> Errors)
{
    /// <summary>
    /// The feature tables as files. Empty where they were not asked for, or could not be joined with the stimuli.
    /// </summary>
    public IReadOnlyList<(string Name, string Text)> FeatureFiles { get; init; } = [];

    public bool HasImages => Tables.Participants.Any(person => person.Rows.Count > 0);
}

/// <summary>Lists a study's images as a run would, but goes on where a run would stop.</summary>
internal sealed class StudyInspector(
    StudyInputs request, bool buildsFeatures, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
{
    /// <summary>So many stored values are read in a few seconds, to find the empty images among them.</summary>
    private const long MostValues = 200_000_000;

    private readonly List<string> _doubts = [];
    private readonly List<string> _errors = [];
    private long _valuesRead;

    /// <summary>The features are built only on request, since a first run has to embed all candidate words for that.</summary>
    public static Task<Inspection> InspectAsync(
        StudyInputs request, IProgress<ProgressUpdate> progress, CancellationToken cancellation, bool buildsFeatures = false) =>
        new StudyInspector(request with { DefaultFeatures = FeatureSource.Similarity }, buildsFeatures, progress, cancellation)
            .InspectAsync();

    private async Task<Inspection> InspectAsync()
    {
        var matched = await TryMatchAsync();
        var context = matched?.Context ?? NewContext(reading: null);
        var plan = matched?.Plan ?? await StudyPlanner.PlanAsync(context);
        if (matched?.Doubt is { } twins)
        {
            _doubts.Add(twins);
        }

        var people = new List<ParticipantRows>();
        foreach (var participant in plan.Participants)
        {
            people.Add(new ParticipantRows(participant.Name, await RowsAsync(participant, context)));
        }

        if (matched is not null && request.DropMissing)
        {
            people = people.ConvertAll(person => person.Keeping(matched.Stimuli));
        }

        var spellings = people.SelectMany(Shown).Distinct(Names.Comparer).ToList();
        if (_doubts.Count + _errors.Count == 0)
        {
            NoteLackedStimuli(people, spellings, context);
        }

        var featureFiles = matched is { Doubt: null } ? await FeatureFilesAsync(matched) : [];
        plan.WarnOfUnmatchedEvents(context);
        var stimuli = new StimulusList(spellings, plan.Naming.Table, plan.Naming.Exemplars);
        return new Inspection(
            new StudyTables(people, stimuli, plan.Categories ?? matched?.People.Categories),
            [.. context.Readings.Distinct()], [.. context.Warnings.Distinct()], [.. _doubts.Distinct()], [.. _errors.Distinct()])
        {
            FeatureFiles = featureFiles,
        };
    }

    private static IEnumerable<string> Shown(ParticipantRows person) =>
        person.Rows.Where(row => row.IsUsed).Select(row => row.Stimulus);

    private LoadContext NewContext(NameReading? reading) => new(request, progress, cancellation) { NameReading = reading };

    private async Task<MatchedStudy?> TryMatchAsync()
    {
        try
        {
            return await MatchedStudy.FindAsync(NewContext, readsVectors: false);
        }
        catch (InputException error)
        {
            Note(error);
            return null;
        }
    }

    private async Task<List<(string Name, string Text)>> FeatureFilesAsync(MatchedStudy matched)
    {
        try
        {
            await Confounds.ReadAsync(matched.Plan.Confounds, matched.Stimuli, matched.People.Spellings, matched.Context);
            if (!buildsFeatures)
            {
                return [];
            }

            var stimuli = matched.Tables.WithVectors(matched.Descriptions.Texts);
            return [.. FeatureFiles.Of(matched.Tables.Build(matched.Plan.SourcesFor(request), stimuli), stimuli)];
        }
        catch (InputException error)
        {
            Note(error);
            return [];
        }
    }

    private void Note(InputException error)
    {
        switch (error.InnerException)
        {
            case DoubtfulImages images:
                _doubts.AddRange(images.Doubts);
                break;
            case StimulusMismatch:
                _doubts.Add(error.Message);
                break;
            default:
                _errors.Add(error.Message);
                break;
        }
    }

    private async Task<IReadOnlyList<ImageRow>> RowsAsync(PlannedParticipant participant, LoadContext context)
    {
        IReadOnlyList<ImageRow> rows = [];
        try
        {
            var recording = await participant.OpenAsync(context);
            rows = recording.Rows;
            participant.Describe(recording, context);
            context.Warnings.AddRange(recording.Warnings.Select(warning => $"{participant.Name}: {warning}"));
            return WithoutEmptyImages(participant.Name, recording, context).Rows;
        }
        catch (InputException error)
        {
            Note(error);
            return (error.InnerException as DoubtfulImages)?.Rows ?? rows;
        }
    }

    private Recording WithoutEmptyImages(string name, Recording recording, LoadContext context)
    {
        var values = recording.IsHeld ? 0 : recording.Series.Sum(series => (long)series.Count * series.Space.Count);
        if (_valuesRead + values > MostValues)
        {
            context.Readings.Add(
                $"{name}: the values were not read. A run also leaves out any image that has none, or only zeros");
            return recording;
        }

        _valuesRead += values;
        const int Steps = 100;
        var filled = recording.Without(
            EmptyImages.In(recording, share => context.Report($"Reading the images of {name}", (long)(share * Steps), Steps)));
        var lost = recording.Trials.Select(trial => trial.Stimulus)
            .Except(filled.Trials.Select(trial => trial.Stimulus), Names.Comparer).ToList();
        if (lost.Count > 0)
        {
            _doubts.Add(
                $"Every image of {Names.List(lost)} in {recording.Origin} is empty. Leave them out with --ignore-events.");
        }

        return filled;
    }

    private void NoteLackedStimuli(List<ParticipantRows> people, List<string> stimuli, LoadContext context)
    {
        foreach (var person in people)
        {
            var own = Names.SetOf(Shown(person));
            try
            {
                context.Lacks($"Participant {person.Name}", stimuli.FindAll(stimulus => !own.Contains(stimulus)), own);
            }
            catch (InputException error)
            {
                Note(error);
            }
        }
    }
}
