using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Tables;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Discovery;
using NeuroBasis.Reporting.Studies.Maps;
using NeuroBasis.Reporting.Studies.Participants;

namespace NeuroBasis.Reporting.Studies.Overview;

/// <summary>The main page of a study.</summary>
internal static class OverviewPage
{
    public static Page Of(StudyAnalysis study)
    {
        var (title, opening, results) = study.IsDiscovery
            ? ("A semantic basis", DiscoveryPage.Opening(study), DiscoveryPage.Results(study))
            : study.IsComparison ? Compared(study) : Evaluated(study);
        var manifest = study.Run.Manifest;
        var pages = study.Participants.Zip(study.FileNames, (name, file) => new Link(name, Page.ParticipantPath(file)));
        return new Page(
            $"{title} on {study.Summary.Name}",
            [.. Caveats.OfDesign(study), .. opening, .. Caveats.Notices(study, study.Run.Series)],
            [
                .. results,
                .. ScoreSections.Further(study),
                ScoreSections.Intervals(study),
                ScoreSections.Reference(study),
                .. InTheBrain(study),
                .. study.IsDiscovery ? [] : new[] { SelectionSections.Frequencies(study) },
                new Section("Participants", ["Each page has accuracy by word, the basis and the voxels.", new Links([.. pages])]),
                FitChecks.Section(study),
                RunSections.Sources(manifest),
                RunSections.Warnings(manifest),
                new Section("Methods", [MethodsParagraph.Of(study)]),
                RunSections.Repeat(manifest),
            ])
        {
            Stamp = Caveats.Stamp(study.Summary),
        };
    }

    private static Section[] InTheBrain(StudyAnalysis study)
    {
        var people = study.Participants.Select((_, index) => new ParticipantResults(study, index)).ToList();
        List<ParticipantDetail> details = [.. people.SelectMany(person => person.Details.Take(1))];
        return details.Count == 0 ? [] : GroupSections.Of(study.Summary, details, people[0].Label(details[0]));
    }

    private static (string Title, Block[] Opening, Section[] Results) Evaluated(StudyAnalysis study) => (
        study.Rows.Stable.Count > 0 ? "Tables 7 to 9" : "Evaluation",
        [Findings.OfEvaluation(study)],
        [
            AccuracySections.Own(study),
            AccuracySections.Stable(study),
            SelectionSections.Table9(study),
            AccuracySections.HeldOut(study),
            AccuracySections.Permutations(study),
            PaperClaims.Section(study),
            PaperDifferences.Section(study),
        ]);

    private static (string Title, Block[] Opening, Section[] Results) Compared(StudyAnalysis study)
    {
        var comparison = new Comparison(study.Rows.Own, study.Summary.BasisSize);
        return (
            "Comparison of feature tables",
            [Findings.OfComparison(study, comparison)],
            [
                ComparisonSections.Ranking(study, comparison),
                ComparisonSections.Pairs(study, comparison),
                ComparisonSections.Overlap(study, comparison),
                AccuracySections.Permutations(study),
            ]);
    }
}
