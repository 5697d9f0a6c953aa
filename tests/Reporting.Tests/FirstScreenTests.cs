using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Tests;

public class FirstScreenTests
{
    private static readonly SyntheticRun Nine = new()
    {
        Participants = SyntheticRun.Numbered("P", 9),
        Explained = (key, stimulus) => (key.Method == Method.Cmr.Name ? 0.2 : 0.1) + (0.001 * stimulus * key.Features.Length),
    };

    [Theory]
    [InlineData("discover", 5)]
    [InlineData("evaluate", 2)]
    [InlineData("compare", 2)]
    [InlineData("reproduce", 7)]
    public void Every_overview_opens_with_a_dot_per_participant_and_with_verdicts(string command, int rows)
    {
        var page = (Nine with { Command = command, Permutations = 19 }).Build().Overview();

        var chart = Assert.Single(page.Opening.OfType<Figure>());
        var verdicts = Assert.Single(page.Opening.OfType<ReportTable>());
        Assert.Equal(2 * rows * 9, chart.Drawing.Elements.SelectMany(one => one.Descendants(Svg.Namespace + "circle")).Count());
        Assert.Equal("Is there any signal? | Permuted labels | Yes (p = 0.050) | Not tested", verdicts.Lines()[^1]);
    }

    // Nine participants who agree give p = 0.004. Ten pairs of entries leave that below 0.05, and fifteen do not.
    [Theory]
    [InlineData(5, "Yes (+0.200)")]
    [InlineData(6, "Not tested (+0.200)")]
    public void The_verdicts_of_a_comparison_allow_for_every_pair(int entries, string verdict)
    {
        var run = Nine with
        {
            Command = "compare",
            Entries = [.. SyntheticRun.Numbered("table", entries).Select(table => (table, Method.Ridge.Name))],
            Accuracy = key => key.Features == "table2" ? 0.8 : 0.6,
        };

        var rows = run.Build().Overview().Table("verdicts").Rows;

        Assert.Equal(Enumerable.Repeat(verdict, entries - 1), rows.Select(row => row[2].Text));
    }

    [Fact]
    public void The_terminal_has_room_for_warnings_even_with_many_caveats()
    {
        var run = Nine with
        {
            Command = "discover",
            Words = SyntheticRun.Numbered("candidate", 110),
            BasisSize = 100,
            Permutations = 19,
            Describe = summary => summary with
            {
                Name = "mitchell-500",
                IsMitchell = true,
                Confounds = new ConfoundSummary("looks", ["size"]),
            },
        };

        var printed = TerminalText.Of(run.Build().Overview());

        Assert.InRange(printed.Split('\n').Length, 20, 35);
        Assert.All(["candidate1,", "Group, CMR", "Did choosing matter?", "Looks alone"], part => Assert.Contains(part, printed));
    }

    [Fact]
    public void A_reproduction_prints_its_three_tables_before_its_findings() => Assert.Matches(
        "(?s)^Each participant's own selection.*A stable basis.*The words of the stable bases.*=====.*Question",
        TerminalText.Of(Nine.Build().Overview()));

    [Fact]
    public void Ten_folds_get_figures_that_they_can_fill()
    {
        var run = Nine with { Command = "evaluate", Stimuli = SyntheticRun.Numbered("noun", 60), Splitter = Splitter.KFold(10) };

        var plain = Captions(run);
        var withCategories = Captions(run with { Categories = SyntheticRun.Numbered("kind", 6) });

        Assert.Contains("(R²)", plain["words-best"]);
        Assert.DoesNotContain("margins", plain.Keys);
        Assert.Contains("every two categories", withCategories["margins"]);

        static Dictionary<string, string> Captions(SyntheticRun run) =>
            run.Build().FirstParticipant().Blocks.OfType<Figure>().ToDictionary(figure => figure.Name, figure => figure.Caption);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_caption_explains_an_interval_only_if_its_table_has_one(bool hasIntervals)
    {
        var run = Nine with { Command = "discover", HalfDifference = hasIntervals ? _ => 0.1 : null };

        var caption = run.Build().Overview().Table("controls").Caption;

        Assert.Equal(hasIntervals, caption.Contains("interval", StringComparison.Ordinal));
    }
}
