using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Tests;

public class DiscoveryPageTests
{
    private const string Mattered = "so they mattered to which words were selected";
    private const string NoEvidence = "no evidence that the brain prefers these words";

    // The group basis scores 0.8. Halves that differ by d give an interval of 1.114 d each way, and at least 1 / 10.
    [Theory]
    [InlineData(6, 0.6, null, "Yes. The group basis beat", Mattered)]
    [InlineData(2, 0.6, 0.1, "Yes. The group basis beat", Mattered)]
    [InlineData(6, 1.0, null, "No. The group basis lost to", NoEvidence)]
    [InlineData(6, 0.8, null, "Not shown.", NoEvidence)]
    [InlineData(6, 0.6, 0.3, "Not shown.", NoEvidence)]
    [InlineData(5, 0.6, null, "Not tested. The group basis was above", "this run cannot show that the images beat it")]
    [InlineData(5, 1.0, null, "Not tested. The group basis was below", NoEvidence)]
    [InlineData(1, 0.8, null, "Not tested. The group basis tied with", NoEvidence)]
    public void The_verdict_on_the_images_needs_every_test_that_the_run_has(
        int participants, double brainFree, double? halfDifference, string verdict, string firstParagraph)
    {
        var run = Discovery(participants) with
        {
            Accuracy = key => key.Protocol == SeriesKind.BrainFree ? brainFree : 0.8,
            HalfDifference = halfDifference is { } spread ? key => key.Protocol == SeriesKind.Group ? spread : 0 : null,
        };

        var opening = run.Build().Overview().Opening;

        Assert.Contains(firstParagraph, Assert.IsType<Paragraph>(opening[0]).Text);
        Assert.StartsWith($"Did the images matter to the choice? {verdict}", Assert.IsType<Bullets>(opening[1]).Items[0]);
    }

    [Fact]
    public void An_interval_above_zero_is_not_enough_when_participants_disagree()
    {
        var run = Discovery(6) with
        {
            Accuracy = key => key.Protocol != SeriesKind.BrainFree ? 0.8 : key.Participant is "P1" or "P2" ? 0.85 : 0.4,
            HalfDifference = _ => 0,
        };

        Assert.Matches(@"choice\? Not shown\..*difference \+0\.152 to \+0\.352; ahead for 4 of 6", run.Build().Overview().Text());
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
