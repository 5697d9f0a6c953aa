using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Tests;

public class HostileNameTests
{
    private static readonly string[] Names =
    [
        "<script>", "=1+1", "a_b&c", "../x", @"\input{z}", "x^{2}|[y](z)", "\u001b[2J\uffff", "{{title}}",
    ];

    [Theory]
    [InlineData("reproduce")]
    [InlineData("compare")]
    public void Names_stay_text_in_every_file(string command)
    {
        var run = new SyntheticRun
        {
            Command = command,
            Participants = Names[..4],
            Stimuli = Names,
            Words = Names,
            Categories = Names[..4],
            Entries = [(Names[0], Method.Cmr.Name), (command == "compare" ? Names[3] : Names[0], Method.Omr.Name)],
            HasGrid = true,
            Describe = summary => summary with { Name = Names[0] },
        };

        using var reports = new WrittenReports(run.Build());

        Assert.All(reports.Files, path => Assert.Matches(@"^([\w-]+/)*[\w-]+\.(html|md|csv|tex|svg|nii\.gz)$", path));
        Assert.Equal(5, reports.Ending(".html").Count());
        Assert.DoesNotContain('\u001b', reports.Printed);
        Assert.All(reports.Ending(".html").Concat(reports.Ending(".svg")), path =>
            Assert.DoesNotMatch("<script|\u001b", reports[path]));
        Assert.All(reports.Ending(".csv"), path => Assert.DoesNotMatch("(?m)(^\"?|,\"?)=", reports[path]));
        Assert.All(reports.Ending(".tex"), path => Assert.DoesNotMatch(@"\\input|[^\\][_^]|b&c|<", reports[path]));
        Assert.All(reports.Ending(".md"), path => Assert.DoesNotMatch(
            @"<script|\[y\]\(z\)|\}\|", Regex.Replace(reports[path], "```sh\n.*\n```", "")));

        var page = WebUtility.HtmlDecode(reports["participants/a_b_c.html"]);
        var labels = XElement.Parse(reports["figures/a_b_c/words.svg"]).Descendants()
            .Select(text => text.Value.Replace("\u200B", "")).ToList();
        Assert.All(Names.Where(name => !name.Any(char.IsControl)), name =>
        {
            Assert.Contains($">{name}</td>", page);
            Assert.Contains(name, labels);
        });
    }

    [Theory]
    [InlineData(new[] { "P1", "p1", "P1-2" }, new[] { "P1", "p1-3", "P1-2" })]
    [InlineData(new[] { "a/b", "a:b", "a_b" }, new[] { "a_b-2", "a_b-3", "a_b" })]
    [InlineData(new[] { "..", "", "-rf", "nul", "COM1", "P1.html" }, new[] { "__", "_", "_-rf", "_nul", "_COM1", "P1_html" })]
    [InlineData(new[] { "e\u0301", "\u00e9", "\u88ab\u9a13\u8005" }, new[] { "\u00e9-2", "\u00e9", "\u88ab\u9a13\u8005" })]
    public void File_names_are_safe_and_distinct_whatever_their_case(string[] names, string[] expected) =>
        Assert.Equal(expected, FileNames.Of(names));

    [Fact]
    public void Long_and_badly_encoded_names_get_short_distinct_file_names()
    {
        var files = FileNames.Of([new string('a', 500) + "1", new string('a', 500) + "2", "\ud800", "\ufffe"]);

        Assert.Distinct(files);
        Assert.All(files, file => Assert.Matches("^[a_2-]{1,50}$", file));
    }

    [Theory]
    [InlineData("a_b&c", @"a\_b\&c")]
    [InlineData("<script>", @"\textless{}script\textgreater{}")]
    [InlineData(@"\end{x} 5% #1 $", @"\textbackslash{}end\{x\} 5\% \#1 \$")]
    [InlineData("[1pt] ^^5c", @"{[}1pt] \textasciicircum{}\textasciicircum{}5c")]
    public void LaTeX_sets_names_as_they_are(string name, string expected) => Assert.Equal(expected, LatexTable.Escape(name));

    [Theory]
    [InlineData("![a](b)|*c*", @"!\[a\](b)\|\*c\*")]
    [InlineData("1. <b>\n# x", @"1\. &lt;b&gt;\\u000a\# x")]
    [InlineData("-0.25", "-0.25")]
    public void Markdown_shows_names_as_they_are(string name, string expected) =>
        Assert.Equal(expected, MarkdownText.Escape(name));
}
