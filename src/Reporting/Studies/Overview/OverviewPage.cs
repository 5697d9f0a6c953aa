using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Discovery;
using NeuroBasis.Reporting.Studies.Maps;
using NeuroBasis.Reporting.Studies.Participants;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The main page of a study.</summary>
internal static class OverviewPage
{
    public static Page Of(StudyAnalysis study)
    {
        var (title, opening, results) =
            study.IsDiscovery ? Discovered(study) : study.IsComparison ? Compared(study) : Evaluated(study);
        var manifest = study.Run.Manifest;
        return new Page(
            title,
            [
                .. Caveats.OfDesign(study),
                .. opening,
                .. Findings.Scale(study),
                .. Caveats.Notices(study, study.Run.Series),
                Glossary.Of(study, isOverview: true),
            ],
            [
                .. results,
                CategorySection.Of(study),
                ScoreSections.Reference(study),
                .. ScoreSections.Further(study),
                ScoreSections.Intervals(study),
                AccuracySections.Permutations(study),
                PaperClaims.Section(study),
                PaperDifferences.Section(study),
                Participants(study),
                .. study.IsDiscovery ? [] : new[] { SelectionSections.Frequencies(study) },
                .. InTheBrain(study),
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

    private static (string Title, Block[] Opening, Section[] Results) Discovered(StudyAnalysis study) => (
        $"A semantic basis of {Format.Count(study.Summary.FinalBases[0].Words.Count, "word")} for {study.Subject}",
        DiscoveryPage.Opening(study),
        DiscoveryPage.Results(study));

    private static (string Title, Block[] Opening, Section[] Results) Evaluated(StudyAnalysis study) => (
        study.CitesPaper && study.Rows.Stable.Count > 0
            ? $"Tables 7 to 9 on {study.Subject}"
            : $"Predicting the images of {study.Subject} from {study.Leading.Features}",
        [Findings.OfEvaluation(study)],
        [
            AccuracySections.Own(study),
            AccuracySections.Stable(study),
            SelectionSections.Table9(study),
            AccuracySections.HeldOut(study),
        ]);

    private static (string Title, Block[] Opening, Section[] Results) Compared(StudyAnalysis study)
    {
        var comparison = new Comparison(study.Rows.Own, study.Summary.BasisSize);
        return (
            $"Feature tables compared on the images of {study.Subject}",
            [Findings.OfComparison(study, comparison)],
            [
                ComparisonSections.Ranking(study, comparison),
                ComparisonSections.Pairs(study, comparison),
                ComparisonSections.Overlap(study, comparison),
            ]);
    }
}
