using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Features;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>A study before its images are read.</summary>
/// <param name="Outline">The study without stimuli, participants or categories.</param>
/// <param name="Participants">In listed order.</param>
internal sealed record StudyPlan(Study Outline, IReadOnlyList<PlannedParticipant> Participants)
{
    /// <summary>What the study itself says of its features.</summary>
    public FeatureSource Features { get; init; } = new(Table: null);

    /// <summary>The study's other tables, for a run that names none and takes several.</summary>
    public IReadOnlyList<FeatureSource> FurtherFeatures { get; init; } = [];

    public FeatureSource? Confounds { get; init; }

    /// <summary>A built-in name or a file.</summary>
    public string? Handcrafted { get; init; }

    public CategoryList? Categories { get; init; }

    public StudyNaming Naming { get; init; } = new(IgnoredEvents.None, Table: null, Exemplars: null);

    /// <summary>The plan with the request's regions, normalisation and categories in place of its own.</summary>
    public StudyPlan With(LoadContext context)
    {
        var request = context.Request;
        var atlases = UserStudies.Matching(request.Atlases);
        if (atlases is [var one, var other] && Path.GetFullPath(Hemisphere.Of(one)?.Other ?? ".") == Path.GetFullPath(other))
        {
            atlases = [one];
        }

        if (atlases.Count > 1 && atlases.Count != Participants.Count)
        {
            throw new InputException(
                $"--atlas names {atlases.Count} files for {Participants.Count} participants. Give one for all, or one for each.");
        }

        var isAsPublished = request.Roi.Count == 0 && request.NormalizeRuns is null or RunNormalization.None;
        return this with
        {
            Outline = Outline with { IsMitchell = Outline.IsMitchell && isAsPublished },
            Confounds = request.Confounds ?? Confounds,
            Categories = request.Categories is { } file
                ? CategoryList.Read(file, context)
                : Naming.Table?.Categories ?? Categories,
            Participants =
            [
                .. Participants.Select((participant, index) => participant with
                {
                    Normalization = request.NormalizeRuns ?? participant.Normalization,
                    MergesExemplars = Naming.Exemplars == Exemplars.Merge,
                    Atlas = new Atlas(
                        atlases.Count == 0 ? participant.Atlas.Source : atlases[index % atlases.Count],
                        request.AtlasLabels ?? (atlases.Count == 0 ? participant.Atlas.LabelsFile : null),
                        request.Roi.Count > 0 ? request.Roi : participant.Atlas.Kept),
                }),
            ],
        };
    }

    /// <summary>The request's tables of features, completed by the study's own.</summary>
    public List<FeatureSource> SourcesFor(StudyInputs request)
    {
        var sources =
            FeatureSources.Complete(request.Features, Features with { Table = Features.Table ?? request.DefaultFeatures });
        var namesNoTable = request.Features.All(source => source is { Table: null, Matrix: null });
        return namesNoTable ? [.. sources, .. FurtherFeatures] : sources;
    }

    public FeatureSource? HandcraftedFor(StudyInputs request) =>
        request.WantsHandcrafted && (request.Handcrafted ?? Handcrafted) is { } table ? new FeatureSource(table) : null;

    /// <summary>Once the participants have been opened, reports the entries of --ignore-events that left nothing out.</summary>
    public void WarnOfUnmatchedEvents(LoadContext context)
    {
        if (Naming.IgnoredEvents.Unmatched.ToList() is [_, ..] unmatched)
        {
            context.Warnings.Add(
                $"--ignore-events: no image or event is named {Names.List(unmatched)}. An entry is a whole name, in which * " +
                "stands for any text.");
        }
    }

    /// <summary>The named participants, in the study's order. No names mean all.</summary>
    public IReadOnlyList<PlannedParticipant> Choose(IReadOnlyList<string> names)
    {
        var known = Participants.Select(participant => participant.Name).ToList();
        if (known.GroupBy(name => name, Names.Comparer).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new InputException(
                $"Two participants are named {Names.Quote(repeated.Key)}. Rename a file, or name them in a study manifest.");
        }

        IEnumerable<PlannedParticipant> Named(string name) => known.Contains(name, Names.Comparer)
            ? Participants.Where(participant => Names.Comparer.Equals(participant.Name, name))
            : Participants.Where(participant => PlannedParticipant.IsNamed(participant.Name, name));
        if (names.Where(name => !Named(name).Any()).ToList() is [_, ..] unknown)
        {
            throw new InputException(
                $"The study {Outline.Name} has no participant {Names.List(unknown)}. It has {Names.List(known, atMost: 40)}.");
        }

        return names.Count == 0 ? Participants : [.. Participants.Intersect(names.SelectMany(Named))];
    }
}
