using System.Diagnostics;
using System.Text;
using HandlebarsDotNet;
using NeuroBasis.Data.Output;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

/// <summary>A page as one self-contained HTML file. The template escapes all text.</summary>
internal static class HtmlText
{
    public const int MostBytes = 2_000_000;

    private static readonly string Style = Resource("page.css");
    private static readonly HandlebarsTemplate<object, object> Template = Handlebars.Create().Compile(Resource("page.hbs"));

    public static string Of(Page page)
    {
        // Figures and tables keep their own size down. Should a page still be too large, its largest ones become links.
        var linked = new HashSet<Block>(ReferenceEqualityComparer.Instance);
        var largestFirst = new Lazy<Queue<Block>>(() => new(page.Blocks.Where(block => Size(block) > 0).OrderByDescending(Size)));
        while (true)
        {
            var html = Render(page, linked);
            var excess = Encoding.UTF8.GetByteCount(html) - MostBytes;
            if (excess < 0 || largestFirst.Value.Count == 0)
            {
                return html;
            }

            while (excess >= 0 && largestFirst.Value.TryDequeue(out var block))
            {
                linked.Add(block);
                excess -= Size(block);
            }
        }
    }

    private static int Size(Block block) => block switch
    {
        Figure figure => figure.Inline.Length,
        ReportTable table =>
            table.Rows.Take(table.RowsShown).Sum(row => row.Sum(cell => cell.Text.Length + "<td class=number></td>".Length)),
        _ => 0,
    };

    private static string Render(Page page, HashSet<Block> linked)
    {
        var sections = page.Sections.Select((section, place) => new
        {
            id = $"section-{place + 1}",
            title = Plain(section.Title),
            isFolded = section.Folded,
            blocks = Views(section.Blocks),
        });
        return Template(new
        {
            title = Plain(page.Title),
            style = Style,
            home = page.Participant is null ? null : page.Address(Page.IndexPath),
            sections = sections.Prepend<object>(new { id = "finding", blocks = Views(page.Opening) }),
        });

        List<object> Views(IReadOnlyList<Block> blocks)
        {
            var choices = blocks.OfType<Figure>().Where(figure => figure.Choice is not null).ToList();
            var views = new List<object>();
            foreach (var block in blocks)
            {
                if (block is not Figure { Choice: not null })
                {
                    views.Add(View(block, page, linked.Contains(block)));
                }
                else if (ReferenceEquals(block, choices[0]))
                {
                    views.Add(new { choices = choices.ConvertAll(figure => View(figure, page, linked.Contains(figure))) });
                }
            }

            return views;
        }
    }

    private static object View(Block block, Page page, bool linkOnly) => block switch
    {
        Paragraph paragraph => new { paragraph = Plain(paragraph.Text) },
        Headline headline => new { headline = Plain(headline.Text) },
        Notice notice => new { notice = Plain(notice.Text) },
        Bullets bullets => new { bullets = bullets.Items.Select(Plain).ToList() },
        Terms terms => new { terms = terms.Items.Select(term => new { name = term.Name, meaning = term.Meaning }).ToList() },
        CodeLine code => new { code = Plain(code.Text).Split(' ') },
        Links links =>
            new { links = links.Items.Select(link => new { text = Plain(link.Text), href = page.Address(link.Path) }).ToList() },
        ReportTable table => new { table = View(table, page, linkOnly ? 0 : table.RowsShown) },
        Figure figure => new
        {
            figure = new
            {
                svg = linkOnly ? null : figure.Inline,
                caption = Plain(figure.Caption),
                href = page.Address(page.FigurePath(figure.Name)),
                wide = figure.IsWide,
                choice = Plain(figure.Choice ?? ""),
            },
        },
        _ => throw new UnreachableException(),
    };

    private static object View(ReportTable table, Page page, int mostRows)
    {
        var kinds = table.Header
            .Select((_, column) => table.IsNumeric(column) ? "number" : table.IsProse(column) ? "prose" : "name").ToList();
        if (table.EndsWithTotal)
        {
            kinds[^1] += " total";
        }

        return new
        {
            name = table.Name,
            caption = Plain(table.Caption),
            folded = table.Folded,
            summary = Plain($"Table: {table.Title ?? table.Name} ({Format.Count(table.Rows.Count, "row")})"),
            omitted = table.Rows.Count > mostRows ? Format.Count(table.Rows.Count - mostRows, "more row") : null,
            header = table.Header.Zip(kinds, (text, kind) => new { text = Plain(text), kind }).ToList(),
            rows = table.Rows.Take(mostRows).Select(row => row.Zip(kinds, (cell, kind) => new
            {
                text = Plain(cell.Text),
                kind = cell.Strong ? kind + " strong" : kind,
                href = cell.Link is null ? null : page.Address(cell.Link),
            }).ToList()).ToList(),
            stem = page.Address(page.TablePath(table.Name, "")),
        };
    }

    private static string Plain(string text) => SafeText.Printable(text);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlText).Assembly.GetManifestResourceStream(typeof(HtmlText), name)!);
        return reader.ReadToEnd();
    }
}
