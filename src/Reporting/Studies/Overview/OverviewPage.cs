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
        return new Page(
            pages.Title,
            [
                .. Caveats.OfDesign(study),
                .. pages.Opening(),
                .. Findings.Scale(study),
                .. Caveats.Notices(study, study.Run.Series),
                Glossary.Of(study, isOverview: true),
            ],
            [
                .. pages.Results(),
                CategorySection.Of(study),
                ScoreSections.Reference(study),
                .. ScoreSections.Further(study),
                ScoreSections.Intervals(study),
                AccuracySections.Permutations(study),
                PaperClaims.Section(study),
                PaperDifferences.Section(study),
                Participants(study),
                .. pages.Selections(),
                .. InTheBrain(study),
                ImageSection.Of(study),
                FitChecks.Section(study),
                RunSections.Sources(manifest),
                RunSections.Warnings(manifest),
                new Section("Methods", [MethodsParagraph.Of(study)]),
                RunSections.Repeat(manifest),
            ])
        {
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
        List<ParticipantDetail> details = [.. people.SelectMany(person => person.Details.Take(1))];
        return details.Count == 0 ? [] : GroupSections.Of(study.Summary, details, people[0].Label(details[0]));
    }
}
