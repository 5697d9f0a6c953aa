using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Studies.Participants;

namespace NeuroBasis.Reporting.Studies;

internal static class StudyReports
{
    /// <summary>Writes the pages of a reproduce, evaluate or compare run, and returns its text for a terminal.</summary>
    public static string Write(string folder, StudyRun run)
    {
        var study = new StudyAnalysis(run);
        for (var participant = 0; participant < study.Participants.Count; participant++)
        {
            PageFiles.Write(folder, ParticipantPage.Of(new ParticipantResults(study, participant)));
        }

        var overview = OverviewPage.Of(study);
        PageFiles.Write(folder, overview);
        return TerminalText.Of(overview);
    }
}
