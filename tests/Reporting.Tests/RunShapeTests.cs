using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NeuroBasis.Evaluation;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Tests;

/// <summary>Whatever a run holds, its pages are small, whole and the same every time.</summary>
public partial class RunShapeTests
{
    private static readonly SyntheticRun Lone = new() { Command = "evaluate", Participants = ["P1"] };

    private static readonly Dictionary<string, SyntheticRun> Shapes = new()
    {
        ["OMR alone"] = new() { Entries = [("counts", Method.Omr.Name)], Permutations = 5 },
        ["five stimuli, all wrong"] = Lone with
        {
            Stimuli = ["a", "b", "c", "d", "e"],
            Categories = ["x"],
            Accuracy = _ => 0,
            Voxels = 1,
            HasGrid = true,
        },
        ["ridge, all correct"] = Lone with
        {
            Entries = [("verbs", Method.Ridge.Name)],
            Accuracy = _ => 1,
            Categories = SyntheticRun.Numbered("c", 10),
        },
        ["a discovery"] = new() { Command = "discover", HasGrid = true, HalfDifference = _ => 0.1, Categories = ["x", "y"] },
        ["720 stimuli in repeated parts"] = Lone with
        {
            Stimuli = SyntheticRun.Numbered("noun", 720),
            Categories = SyntheticRun.Numbered("category", 27),
            Splitter = Splitter.KFold(12, 2),
        },
        ["one entry"] = Lone with { Command = "compare", Entries = [("verbs", Method.Ridge.Name)] },
        ["many entries"] = Lone with
        {
            Command = "compare",
            Entries = [.. SyntheticRun.Numbered("table", 9).Select(table => (table, Method.Cmr.Name))],
            Permutations = 19,
        },
        ["many participants"] = Lone with
        {
            Participants = SyntheticRun.Numbered("P", 14),
            Stimuli = SyntheticRun.Numbered("noun", 5),
        },
        ["200,000 voxels"] = Lone with
        {
            Entries = [("counts", Method.Cmr.Name)],
            Words = SyntheticRun.Numbered("word", 30),
            BasisSize = 25,
            Voxels = 200_000,
            HasGrid = true,
        },
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Pages_are_under_two_megabytes_with_all_their_figures_and_no_dead_link(string shape)
    {
        using var reports = new WrittenReports(Shapes[shape].Build());

        Assert.Equal(1 + Shapes[shape].Participants.Length, reports.Ending(".html").Count());
        foreach (var page in reports.Ending(".html"))
        {
            var html = reports[page];
            Assert.InRange(Encoding.UTF8.GetByteCount(html), 1, HtmlText.MostBytes);
            Assert.DoesNotMatch("(?<!undefined values )NaN|Infinity|too large", html);
            Assert.Equal(Ids().Count(html), Ids().Matches(html).DistinctBy(id => id.Value).Count());

            // A discovery's word lists are results, which the run itself writes.
            var links = FileLinks().Matches(html).Where(link => !link.Value.StartsWith("basis", StringComparison.Ordinal));
            Assert.All(links, link => Assert.True(
                File.Exists(new Uri(new Uri(reports.PathOf(page)), link.Value).LocalPath), link.Value));
        }

        Assert.All(reports.Ending(".svg"), figure => Assert.Equal(Svg.Namespace + "svg", XElement.Parse(reports[figure]).Name));
    }

    [Fact]
    public void A_figure_that_would_overfill_its_page_becomes_a_link()
    {
        Figure Sized(string name, int letters) =>
            new(name, name, new Drawing(10, 10, [Svg.Text(new string(name[0], letters), 0, 0)]));

        var html = HtmlText.Of(new Page("Title", [Sized("small", 600_000), Sized("large", 1_500_000)], []));

        Assert.InRange(html.Length, 600_000, 700_000);
        Assert.Contains("href=\"figures/large.svg\"", html);
    }

    [Fact]
    public void The_same_run_gives_the_same_bytes_in_any_folder_and_culture()
    {
        var run = new SyntheticRun { HasGrid = true, Categories = ["x", "y"], Permutations = 19 }.Build();
        using var first = new WrittenReports(run);
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" },
        };
        try
        {
            using var second = new WrittenReports(run);

            Assert.Equal(first.Printed, second.Printed);
            Assert.Equal(first.Files, second.Files);
            Assert.All(first.Files, file => Assert.Equal(
                File.ReadAllBytes(first.PathOf(file)), File.ReadAllBytes(second.PathOf(file))));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [GeneratedRegex(" id=\"[^\"]*")]
    private static partial Regex Ids();

    [GeneratedRegex("(?<=<a href=\")[^#\"][^\"]*")]
    private static partial Regex FileLinks();
}
