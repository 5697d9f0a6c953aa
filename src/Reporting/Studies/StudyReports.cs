using NeuroBasis.Data;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Studies.Participants;

namespace NeuroBasis.Reporting.Studies;

internal static class StudyReports
{
    /// <summary>Writes the pages of a study, and returns its text for a terminal.</summary>
    public static string Write(string folder, StudyRun run, int threads = 1)
    {
        var study = new StudyAnalysis(run);
        var text = "";
        Concurrently.Run(
            threads, [WriteOverview, .. study.Participants.Select<string, Action>((_, index) => () => WriteParticipant(index))]);
        return text;

        void WriteOverview()
        {
            var overview = OverviewPage.Of(study);
            PageFiles.Write(folder, overview);
            text = TerminalText.Of(overview);
        }

        void WriteParticipant(int index) => PageFiles.Write(folder, ParticipantPage.Of(new ParticipantResults(study, index)));
    }
}
