using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;
using NeuroBasis.Reporting.Studies.Participants;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The main page of a study.</summary>
internal static class OverviewPage
{
    public static Page Of(StudyAnalysis study)
    {
        var pages = study.Pages;
        var manifest = study.Run.Manifest;
        Block[] findings = [.. Caveats.OfDesign(study), .. pages.Opening()];
        var verdicts = pages.Verdicts();
        var notices = Caveats.Notices(study, study.Run.Series).ToList();
        return new Page(
            pages.Title,
            [.. findings, Scoreboard.Chart(study), verdicts, .. notices, .. Findings.Scale(study)],
            [
                .. pages.Results(InTheBrain(study)),
                Participants(study),
                RunSections.Warnings(manifest),
                .. Section.Fold(
                [
                    .. pages.Details(),
                    CategorySection.Of(study),
                    ScoreSections.Reference(study),
                    .. ScoreSections.Further(study),
                    ScoreSections.Intervals(study),
                    AccuracySections.Permutations(study),
                    ImageSection.Of(study),
                    FitChecks.Section(study),
                    Glossary.Of(study, isOverview: true),
                    RunSections.Sources(manifest),
                    new Section("Methods", [MethodsParagraph.Of(study)]),
                    RunSections.Repeat(manifest),
                ]),
            ])
        {
            Brief = [.. findings, Scoreboard.Means(study), verdicts with { Caption = "" }, .. notices],
            Stamp = Caveats.Stamp(study.Summary),
            Names = study.Names,
        };
    }

    private static Section Participants(StudyAnalysis study)
    {
        var pages = study.Names.Labels.Zip(study.FileNames, (label, file) => new Link(label, Page.ParticipantPath(file)))
            .ToList();
        var names = new ReportTable(
            "participants",
            "Pages leave out the parts of a name that all participants share. File names and CSV files have the full name.",
            ["Participant", "Full name"],
            [.. pages.Zip(study.Participants, (page, name) => new Cell[] { new(page.Text) { Link = page.Path }, name })])
        {
            KeepsFullNames = true,
        };
        return new Section(
            "Participants",
            ["Each page has accuracy by stimulus, the basis and the voxels.", study.Names.Shortens ? names : new Links(pages)]);
    }

    private static Section[] InTheBrain(StudyAnalysis study)
    {
        var people = study.Participants.Select((_, index) => new ParticipantResults(study, index)).ToList();
        List<ParticipantDetail> details = [.. people.SelectMany(person => person.DetailsWithoutWordMaps.Take(1))];
        return details.Count == 0 ? [] : GroupSections.Of(study, details, people[0].Label(details[0]));
    }
}
