using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Studies.Participants;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Tests;

/// <summary>A run's pages in memory, for tests that need no files.</summary>
internal static class ShownPage
{
    public static Page Overview(this StudyRun run) => OverviewPage.Of(new StudyAnalysis(run));

    public static Page FirstParticipant(this StudyRun run) =>
        ParticipantPage.Of(new ParticipantResults(new StudyAnalysis(run), 0));

    /// <summary>Markdown without its escapes.</summary>
    public static string Text(this Page page) => MarkdownText.Of(page).Replace("\\", "", StringComparison.Ordinal);

    public static ReportTable Table(this Page page, string name) =>
        page.Blocks.OfType<ReportTable>().Single(table => table.Name == name);

    public static List<string> Lines(this ReportTable table) =>
        [.. table.Rows.Select(row => string.Join(" | ", row.Select(cell => cell.Text)))];
}
