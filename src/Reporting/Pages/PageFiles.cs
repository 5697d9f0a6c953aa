using NeuroBasis.Data.Output;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

internal static class PageFiles
{
    public const string SummaryPath = "summary.md";

    /// <summary>
    /// Writes a page with its tables, figures and attached files, and for a run's main page also the Markdown summary.
    /// </summary>
    public static void Write(string folder, Page page)
    {
        foreach (var table in page.Blocks.OfType<ReportTable>().Select(shown => shown.Saved ?? shown))
        {
            CsvOutput.Write(
                Path.Combine(folder, page.TablePath(table.Name, "csv")),
                table.Header,
                table.Rows.Select(row => row.Select(cell => (object?)cell.Value ?? cell.Text)));
        }

        // CSV files are for programs, so they alone keep participants' full names.
        page = page.Shown;
        foreach (var table in page.Blocks.OfType<ReportTable>())
        {
            var stamped = table with { Caption = $"{table.Caption} {page.Stamp}".TrimEnd() };
            Save(page.TablePath(table.Name, "md"), MarkdownText.Of(stamped) + "\n");
            Save(page.TablePath(table.Name, "tex"), LatexTable.Of(stamped));
        }

        foreach (var figure in page.Blocks.OfType<Figure>())
        {
            Save(page.FigurePath(figure.Name), figure.ToFile(page.Stamp));
        }

        foreach (var link in page.Blocks.OfType<Links>().SelectMany(links => links.Items))
        {
            link.Write?.Invoke(Path.Combine(folder, link.Path));
        }

        Save(page.Path, HtmlText.Of(page));
        if (page.Participant is null)
        {
            Save(SummaryPath, MarkdownText.Of(page));
        }

        void Save(string path, string text) => AtomicFile.WriteText(Path.Combine(folder, path), text);
    }
}
