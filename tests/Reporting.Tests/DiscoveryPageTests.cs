using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Tests;

public class DiscoveryPageTests
{
    // The group basis scores 0.8. Halves that differ by d give an interval of 1.114 d each way, and at least 1 / 10.
    [Theory]
    [InlineData(6, 0.6, null, "Yes (+0.200)")]
    [InlineData(2, 0.6, 0.1, "Yes (+0.200)")]
    [InlineData(6, 1.0, null, "No (-0.200)")]
    [InlineData(6, 0.8, null, "Not shown (0.000)")]
    [InlineData(6, 0.6, 0.3, "Not shown (+0.200)")]
    [InlineData(5, 0.6, null, "Not tested (+0.200)")]
    [InlineData(5, 1.0, null, "Not tested (-0.200)")]
    [InlineData(1, 0.8, null, "Not tested (0.000)")]
    public void A_verdict_on_accuracy_needs_every_test_that_the_run_has(
        int participants, double brainFree, double? halfDifference, string verdict)
    {
        var run = Discovery(participants) with
        {
            Accuracy = key => key.Protocol == SeriesKind.BrainFree ? brainFree : 0.8,
            HalfDifference = halfDifference is { } spread ? key => key.Protocol == SeriesKind.Group ? spread : 0 : null,
        };

        var page = run.Build().Overview();

        Assert.Equal($"Did the images matter to the choice? | Brain-free | {verdict}", page.Table("verdicts").Lines()[0]);
        Assert.Contains("This run has no R²", Assert.IsType<Paragraph>(page.Opening[0]).Text);
    }

    // The lead on each of the ten stimuli is its mean, give or take 0.1. That makes t = 30 times the mean.
    [Theory]
    [InlineData(0.1, "Yes (+0.100)", "The images mattered to which words were selected")]
    [InlineData(0.05, "Not shown (+0.050)", "that lead is not established")]
    [InlineData(-0.05, "Not shown (-0.050)", "explain no more variance")]
    [InlineData(-0.1, "No (-0.100)", "explain less variance")]
    public void Variance_explained_decides_whether_the_images_mattered(double lead, string verdict, string firstParagraph)
    {
        var run = Discovery(3) with
        {
            Accuracy = key => key.Protocol == SeriesKind.BrainFree ? 1 : 0.8,
            Explained = (key, stimulus) => key.Protocol == SeriesKind.Group ? lead + (stimulus % 2 == 0 ? 0.1 : -0.1) : 0,
        };

        var page = run.Build().Overview();

        Assert.EndsWith($"| Not tested (-0.200) | {verdict}", page.Table("verdicts").Lines()[0]);
        Assert.Contains(firstParagraph, Assert.IsType<Paragraph>(page.Opening[0]).Text);
        Assert.DoesNotMatch("did not beat|lost to", page.Text());
    }

    [Fact]
    public void An_interval_above_zero_is_not_enough_when_participants_disagree()
    {
        var run = Discovery(6) with
        {
            Accuracy = key => key.Protocol != SeriesKind.BrainFree ? 0.8 : key.Participant is "P1" or "P2" ? 0.85 : 0.4,
            HalfDifference = _ => 0,
        };

        var page = run.Build().Overview();

        Assert.EndsWith("Not shown (+0.252)", page.Table("verdicts").Lines()[0]);
        Assert.Contains("| +0.152 | +0.352 | 4 | 2 |", page.Table("controls").Lines()[0]);
    }

    [Fact]
    public void The_words_come_first()
    {
        var first = Assert.IsType<Paragraph>(Discovery(2).Build().Overview().Opening[0]);

        Assert.StartsWith(
            "Ordinary multivariate regression (OMR) selected 3 words for all 2 participants: word1, word2, word3.", first.Text);
    }

    [Theory]
    [InlineData("discover")]
    [InlineData("evaluate")]
    public void Stimuli_nested_in_runs_get_a_notice_before_all_else_and_no_talk_of_chance(string command)
    {
        static StudySummary Nested(StudySummary summary) => summary with { RunBlocks = [0, 0, 0, 0, 0, 1, 1, 1, 1, 1] };
        var run = (Discovery(2) with { Command = command, Categories = ["x", "y"], Accuracy = _ => 0.2, Describe = Nested })
            .Build();

        Assert.All([run.Overview(), run.FirstParticipant()], page =>
        {
            Assert.StartsWith(
                "The stimuli are nested in runs: they fall into 2 sets", Assert.IsType<Notice>(page.Opening[0]).Text);
            Assert.DoesNotMatch("chance is|than chance|>Chance<", HtmlText.Of(page));
        });
    }

    private static SyntheticRun Discovery(int participants) => new()
    {
        Command = "discover",
        Participants = SyntheticRun.Numbered("P", participants),
        Entries = [("counts", Method.Omr.Name)],
    };
}
